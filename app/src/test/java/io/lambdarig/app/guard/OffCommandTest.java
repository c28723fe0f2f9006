package io.lambdarig.app.guard;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class OffCommandTest {
  private static final Path EXAMPLES = Needs.root().resolve("examples");

  @TempDir Path folder;

  @Test
  void aSupplyLeftOnGoesOffDespiteAMistakeElsewhereInTheFile() throws IOException {
    try (EmulatedBench bench = new EmulatedBench(folder)) {
      Files.writeString(folder.resolve("supply"), "CURR 2\nVOLT 6\nOUTP ON\n", WRITE);
      Wait.until("the heat", bench::isOn);
      Files.writeString(bench.rig, "[identify]\nconductivty = 1\n", APPEND);

      Invocation off = Invocation.of("off", bench.rig, "--json").succeeded();
      assertThat(off.json().get("off").asInt()).isOne();
      assertThat(off.err()).contains("note: ", "conductivty");
      assertThat(bench.isOn()).isFalse();
    }
  }

  @Test
  void aHeaterOutOfReachIsAFault() throws IOException {
    Invocation off = Invocation.of("off", EmulatedBench.write(folder, "scpi", "absent"));
    assertThat(off.status()).isEqualTo(4);
    assertThat(off.out()).isEmpty();
    assertThat(off.err())
        .contains("MAY STILL BE ON", "absent does not exist")
        .containsOnlyOnce("by hand");
  }

  /** Ignoring the key could switch off another channel and call it done. */
  @Test
  void aMistakeInTheHeatersOwnTableIsRefused() throws IOException {
    Path rig = EmulatedBench.write(folder, "scpi", "absent");
    Invocation.of("off", rig, "--set", "heater.chanel=2").wasRefused("chanel", "channel");
    Files.writeString(rig, Files.readString(rig).replace("[heater]", "[heatr]"));
    Invocation.of("off", rig).wasRefused("heatr");
  }

  @Test
  void aSimulatedHeaterNeedsNothing() {
    Invocation off = Invocation.of("off", EXAMPLES.resolve("steel.toml")).succeeded();
    assertThat(off.out()).contains("simulated");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pi-acrylic", "pi-relay", "serial-board", "serial-modbus", "serial-scanner"})
  void theGuardBuildsTheSameHeaterFromItsWords(String example) {
    Rig rig = Rig.read(EXAMPLES.resolve(example + ".toml"), List.of());
    assertThat(GuardMain.heater(HeaterRig.toWords(rig)).description())
        .isEqualTo(Drivers.heater(rig, Clock.SYSTEM).description());
  }

  @Test
  void theHeartbeatNeedsAPinOfItsOwn() {
    Path rig = EXAMPLES.resolve("pi-relay.toml");
    Invocation.of("run", rig, "--set=guard.heartbeat_gpio=10").wasRefused("no bus uses");
    Invocation.of("check", rig, "--set=guard.heartbeat_gpio=22", "--set=heater.gpio=22")
        .wasRefused("is also heater.gpio");
  }
}
