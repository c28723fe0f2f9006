package io.lambdarig.app.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.guard.EmulatedBench;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class CheckCommandTest {
  private static final Path PI = Needs.root().resolve("examples/pi-acrylic.toml");
  private static final String CHIPS = "--set=simulator.chips=true";

  @TempDir Path folder;

  private static void isAFault(Invocation invocation, String... parts) {
    fails(invocation, parts);
    assertThat(invocation.out() + invocation.err()).contains("No heat was applied.");
  }

  private static void leavesTheHeaterUnknown(Invocation invocation, String... parts) {
    fails(invocation, parts);
    assertThat(invocation.out() + invocation.err())
        .contains("THE HEATER MAY STILL BE ON")
        .doesNotContain("No heat was applied");
  }

  private static void fails(Invocation invocation, String... parts) {
    assertThat(invocation.status()).as(invocation.err()).isEqualTo(4);
    assertThat(invocation.err()).contains(parts).doesNotContain("Exception", "\tat ");
  }

  private Invocation command(String name, Path rig, String override) {
    return name.equals("run")
        ? Invocation.of(name, rig, "--set", override, "--no-dashboard", "--runs", folder)
        : Invocation.of(name, rig, "--set", override);
  }

  @Test
  @Execution(CONCURRENT)
  void itReadsEverySensorAndTriesTheGuardWithoutHeat() throws IOException {
    try (EmulatedBench bench = new EmulatedBench(folder)) {
      Invocation check = Invocation.of("check", bench.rig, "--json").succeeded();
      JsonNode json = check.json();
      assertThat(json.get("ready").asInt()).isOne();
      assertThat(json.at("/instruments/2/name").asText()).isEqualTo("guard");
      assertThat(json.findValues("t_c"))
          .hasSize(2)
          .allSatisfy(t -> assertThat(t.asDouble()).isCloseTo(21, within(5 * 0.03)));
      assertThat(check.err()).contains("gives up to 150 W"); // (30 V)² / 6 Ω.
      assertThat(bench.wasEverOn()).isFalse();
    }
  }

  @Test
  @Execution(CONCURRENT)
  void everyMissingInstrumentIsListedAtOnce() throws IOException {
    Invocation check = Invocation.of("check", EmulatedBench.write(folder, "scpi", "supply"));
    leavesTheHeaterUnknown(
        check, "supply does not exist", "board does not exist", "Plug the instrument in");
  }

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({
    "check, sensor.T1.port=/dev/no-such-port, correct the key port",
    "run, sensor.T1.port=/dev/no-such-port, correct the key port",
    "check, sensor.T2.field=9, field",
    "run, sensor.T2.field=9, field",
    "check, heater.max_voltage_v=6, gives at most 6.000 W",
    "check, heater.resistance_ohm=6000, V (heater.max_voltage_v) across 6000 ohm"
        + " (heater.resistance_ohm)",
    "check, heater.max_current_a=1, 1.00 A (heater.max_current_a) through 6.000 ohm",
    "run, heater.max_voltage_v=6, gives at most 6.000 W",
  })
  void aWrongBenchIsExplainedBeforeAnyHeat(String name, String override, String remedy)
      throws IOException {
    try (EmulatedBench bench = new EmulatedBench(folder)) {
      isAFault(command(name, bench.rig, override), remedy);
      assertThat(bench.wasEverOn()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "run"})
  void aPiRigOnAnotherComputerIsToldHowToRehearse(String name) {
    assumeFalse(Files.exists(Path.of("/proc/device-tree/model")), "This may be a real bench.");
    leavesTheHeaterUnknown(command(name, PI, "id=away"), "simulator.chips=true");
  }

  @Test
  void anOpenProbeIsNamedAndTheOtherIsStillRead() {
    Invocation check =
        Invocation.of("check", PI, CHIPS, "--set=simulator.fault=[{kind='open', sensor='front'}]");
    isAFault(check, "/dev/spidev0.0 has an open thermocouple");
    assertThat(check.err()).doesNotContain("warning");
    assertThat(check.out()).containsPattern("front +FAULT").containsPattern("back +21\\.\\d\\d °C");
  }

  @Test
  void aSpecimenOverTheLimitIsAFault() {
    isAFault(
        Invocation.of("check", PI, CHIPS, "--set=limits.max_temperature_c=20"),
        "over the temperature limit");
  }

  @Test
  void sensorsThatDisagreeAtRestGetAWarning() {
    assertThat(Invocation.of("check", PI, CHIPS).succeeded().err()).isEmpty();
    Invocation check = Invocation.of("check", PI, CHIPS, "--set=simulator.sensor.back.offset_k=9");
    assertThat(check.succeeded().err()).containsPattern("warning: back reads [89]\\.\\d K above");
  }

  @Test
  void aRunGivesThatWarningToo() {
    Invocation run =
        Invocation.of(
            "run",
            PI,
            CHIPS,
            "--set=simulator.sensor.back.offset_k=9",
            "--set=run.duration_s=5",
            "--speed=max",
            "--no-dashboard",
            "--runs",
            folder);
    assertThat(run.err()).containsPattern("warning: back reads [89]\\.\\d K above front");
  }

  @Test
  void aSensorThatScattersGetsAWarning() {
    Invocation check = Invocation.of("check", PI, CHIPS, "--set=simulator.noise_k=4");
    assertThat(check.succeeded().err()).containsPattern("warning: \\w+ scatters by");
  }

  @Test
  void tooLittlePowerIsGivenWithItsVoltageAndResistance() {
    isAFault(
        Invocation.of("check", PI, CHIPS, "--set=heater.resistance_ohm=72"),
        "at most 2.000 W, from 12.0 V (metered) across 72.00 ohm (heater.resistance_ohm)");
  }
}
