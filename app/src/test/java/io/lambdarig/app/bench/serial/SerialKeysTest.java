package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Probes;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SerialKeysTest {
  @TempDir Path folder;

  private QuickRig rig() throws IOException {
    return new QuickRig(folder).write(SCPI, BOARD, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"board", "scanner", "modbus"})
  void eachExampleIsOneSupplyAndOneThermometer(String name) {
    Rig rig = Rig.read(Needs.root().resolve("examples/serial-" + name + ".toml"), List.of());
    Bench bench = Drivers.bench(rig, Clock.SYSTEM);
    assertThat(rig.notes()).isEmpty();
    assertThat(bench.probes()).hasSize(1);
    assertThat(bench.heater().maxWatts())
        .isGreaterThan(bench.areaM2() * rig.slab().schedule().wattsPerM2(10));
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://supply.example:5025, tcp://supply.example:5025",
    "127.0.0.1:5555, tcp://127.0.0.1:5555",
    "COM3, COM3",
    "/dev/serial/by-path/pci-0:1.0-port0, /dev/serial/by-path/pci-0:1.0-port0"
  })
  void aPortIsADeviceOrAnAddress(String given, String meant) throws IOException {
    assertThat(Drivers.heater(rig().read("heater.port=" + given), Clock.SYSTEM).description())
        .isEqualTo("SCPI supply on " + meant);
  }

  @Test
  void sensorsOnTwoPortsMakeTwoInstruments() throws IOException {
    assertThat(Drivers.bench(rig().read("sensor.T2.port=/other"), Clock.SYSTEM).probes())
        .map(Probes::sensors)
        .containsExactly(List.of(0), List.of(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          heater.port=192.168.1.50        | heater.port          | tcp://192.168.1.50:5025
          heater.port=127.0.0.1:99999     | heater.port          | 1 to 65535
          heater.channel=2                | heater.channel       | plain dialect
          heater.dialect=rigel            | heater.dialect       | rigol
          sensor.T2.field=3               | sensor.T2.field      | same as sensor.T1
          sensor.T2.field=0               | sensor.T2.field      | from 1
          sensor.T2.label=t1              | sensor.T2.label      | same as sensor.T1
          sensor.T2.unit=mV               | sensor.T2.unit       | cold_junction_field
          sensor.T2.driver=modbus         | sensor.T2.port       | serial device
          sensor.T1.cold_junction_field=3 | cold_junction_field  | other than
          """)
  void aBadKeyIsNamedWithItsRemedy(String override, String key, String remedy) throws IOException {
    rig().run(override).wasRefused(key, remedy);
  }

  @Test
  void onePortHasOneInstrumentAndOneBaudRate() throws IOException {
    rig().run("sensor.T1.port=" + folder.resolve("supply")).wasRefused("port of the heater");
    new QuickRig(folder)
        .write(SCPI, BOARD + "; baud = 9600", "")
        .run("sensor.T1.baud=115200")
        .wasRefused("sensor.T2.baud", "differs");
  }

  @Test
  void emulateListensOnLoopbackOnly() throws IOException {
    Invocation.of("emulate", rig().file(), "--set", "heater.port=tcp://0.0.0.0:5025")
        .wasRefused("loopback only", "--set heater.port=tcp://127.0.0.1:");
  }

  @Test
  void emulateNeedsSomethingToPlay() {
    Invocation.of("emulate", Needs.root().resolve("examples/steel.toml"))
        .wasRefused("no serial or TCP instrument");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void emulateLeavesAFileAloneAndTakesItsOwnLinksBack() throws IOException {
    Path notes = Files.writeString(folder.resolve("probes"), "mine");
    Invocation.of("emulate", rig().file()).wasRefused("sensor.T1.port", "in the way");
    assertThat(notes).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("probes", "rig.toml");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void emulateReplacesTheLinkOfOneThatWasKilled() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("supply"), folder.resolve("gone"));
    List<String> lines = new ArrayList<>();
    try (Emulator emulator = new Emulator(rig().read(), lines::add)) {
      assertThat(link.toRealPath()).hasParentRaw(Path.of("/dev/pts"));
      assertThat(lines).hasSize(3).endsWith("ready");
    }
  }
}
