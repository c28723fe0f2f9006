package io.lambdarig.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Probes;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.sim.chip.SimulatedPi;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs: the run loop, the real drivers, the chip models and the simulated specimen. */
class PiRunTest {
  private static final String COPPER = "heater_drift_per_k = 0.0039\n";

  /** Each sample costs an estimate. Where the result is not judged, the cheapest will do. */
  private static final String[] CHEAP_FIT = {
    "identify.bench=ideal", "identify.conductivity=constant"
  };

  @TempDir Path folder;

  private record Ended(Outcome outcome, SimulatedPi pi, SteppedClock clock) {}

  @ParameterizedTest
  @CsvSource({
    "pwm, ina226, max31856",
    "pwm, ina260, max31855",
    "pwm, none, mcp9600",
    "relay, ina260, mcp9601",
    "relay, ina226, max31855",
    "relay, none, max31856"
  })
  void recoversTheConductivityWithinOnePercent(String output, String meter, String chip)
      throws IOException {
    // A metered heater is of copper, whose resistance here rises by almost a half.
    String drift = meter.equals("none") ? "heater_drift_per_k = 0\n" : COPPER;
    Ended ended = run(PiRigs.text(heater(output, meter), chip) + drift);
    assertThat(ended.outcome().fault()).isEmpty();
    assertThat(ended.pi().heaterWatts()).isZero();
    JsonNode result =
        new ObjectMapper().readTree(ended.outcome().measurement().orElseThrow().result().toJson());
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(worstError(result, PiRigs.B1, PiRigs.B2)).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "pwm, max31856, open, near has an open thermocouple",
    "relay, max31856, short, shorted to ground",
    "pwm, max31856, garbage, sent garbage",
    "pwm, max31856, late, stopped converting",
    "pwm, max31856, silent, no chip answering",
    "pwm, max31856, reset, restarted",
    "relay, max31856, unplugged, /dev/spidev0.0 is lost",
    "pwm, max31856, frozen, near",
    "pwm, max31856, spike, over the temperature limit",
    "pwm, max31855, open, open thermocouple",
    "pwm, max31855, short, shorted to ground",
    "relay, max31855, silent, no chip answering",
    "pwm, max31855, garbage, sent garbage",
    "pwm, mcp9601, open, open thermocouple",
    "pwm, mcp9601, short, shorted to ground",
    "pwm, mcp9600, open, Heating with no rise",
    "pwm, mcp9600, late, clock stretching",
    "relay, mcp9600, unplugged, does not answer",
    "pwm, mcp9600, reset, stopped converting"
  })
  void aSensorsFaultSwitchesTheHeaterOffAndIsNamed(
      String output, String chip, String kind, String message) throws IOException {
    Ended ended =
        run(
            PiRigs.text(heater(output, "ina260"), chip) + fault(kind) + "sensor = \"near\"\n",
            CHEAP_FIT);
    assertTripped(ended, message);
    assertThat(ended.pi().heaterWatts()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "pwm, ina226, dead, thermal fuse",
    "relay, ina260, dead, thermal fuse",
    "pwm, none, dead, Heating with no rise",
    "pwm, ina226, reset, lost its settings",
    "pwm, ina226, garbage, garbage",
    "pwm, ina260, late, stopped converting",
    "relay, ina226, unplugged, does not answer"
  })
  void aHeatersFaultSwitchesItOffAndIsNamed(
      String output, String meter, String kind, String message) throws IOException {
    Ended ended =
        run(
            PiRigs.text(heater(output, meter), "max31856") + fault(kind) + "duration_s = 100\n",
            CHEAP_FIT);
    assertTripped(ended, message);
    assertThat(wattsOnceTheFaultIsOver(ended)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pwm", "relay"})
  void aSwitchThatFailsClosedStaysOnAndTheUserIsToldToDisconnect(String output) throws IOException {
    Ended ended =
        run(
            PiRigs.text(heater(output, "ina260"), "max31856")
                + fault("stuck")
                + "duration_s = 100\n",
            CHEAP_FIT);
    assertTripped(ended, "Disconnect the heater's supply");
    assertThat(ended.outcome().fault().orElseThrow()).doesNotContain("is off");
    assertThat(ended.pi().heaterWatts()).isGreaterThan(90);
    assertThat(wattsOnceTheFaultIsOver(ended)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"max31856, reset", "max31856, open", "max31855, garbage", "mcp9600, silent"})
  void aPassingFaultCostsOnlyItsReadings(String chip, String kind) throws IOException {
    Ended ended =
        run(
            PiRigs.text(PiRigs.PWM, chip).replace("duration_s = 150", "duration_s = 40")
                + fault(kind)
                + "duration_s = 0.6\nsensor = \"near\"\n",
            CHEAP_FIT);
    assertThat(ended.outcome().fault()).isEmpty();
  }

  @Test
  void anOpenProbeIsFoundBeforeAnyHeat() throws IOException {
    Ended ended =
        run(
            PiRigs.text(PiRigs.PWM, "max31856")
                + "[[simulator.fault]]\nkind = \"open\"\nsensor = \"back\"");
    assertThat(ended.outcome().fault().orElseThrow())
        .contains("MAX31856 on /dev/spidev0.1 has an open thermocouple");
    assertThat(ended.outcome().measurement()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"pi-acrylic, 0.185, 2e-4", "pi-relay, 1.6, -1e-3"})
  void theExamplesRehearseFromTheCommandLine(String name, double b1, double b2) {
    Invocation run =
        Invocation.of(
                "run",
                Needs.root().resolve("examples/" + name + ".toml"),
                "--set",
                "simulator.chips=true",
                "--set",
                "run.sample_period_s=2",
                "--speed",
                "max",
                "--runs",
                folder,
                "--no-dashboard",
                "--json")
            .succeeded();
    assertThat(run.err()).contains("simulated");
    assertThat(worstError(run.json(), b1, b2)).isLessThan(0.01);
  }

  private static String heater(String output, String meter) {
    return (output.equals("pwm") ? PiRigs.PWM : PiRigs.RELAY)
        + Map.of("ina226", PiRigs.INA226, "ina260", PiRigs.INA260).getOrDefault(meter, "");
  }

  private static String fault(String kind) {
    return "[[simulator.fault]]\nkind = \"" + kind + "\"\nat_s = 30\n";
  }

  private static void assertTripped(Ended ended, String message) {
    assertThat(ended.outcome().fault())
        .hasValueSatisfying(fault -> assertThat(fault).contains(message));
    assertThat(ended.clock().nanos() / 1e9).as("seconds at the trip").isBetween(30.0, 70.0);
    assertThat(ended.outcome().measurement().orElseThrow().folder().resolve("samples.csv"))
        .isNotEmptyFile();
  }

  private static double wattsOnceTheFaultIsOver(Ended ended) {
    assertThatCode(() -> ended.clock().sleepUntil(140_000_000_000L)).doesNotThrowAnyException();
    return ended.pi().heaterWatts();
  }

  /** Relative, over the whole curve that the result claims. */
  private static double worstError(JsonNode result, double b1, double b2) {
    assertThat(result.get("curve")).isNotEmpty();
    double worst = 0;
    for (JsonNode point : result.get("curve")) {
      double truth = b1 + b2 * point.get("t_c").asDouble();
      worst = Math.max(worst, Math.abs(point.get("lambda_w_mk").asDouble() / truth - 1));
    }
    return worst;
  }

  /** As the command does, but keeping hold of the simulated Pi to see its heater's true state. */
  private Ended run(String text, String... settings) throws IOException {
    Rig rig = PiRigs.parse(text, settings);
    SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
    SimulatedPi pi = SimulatedBoard.fit(new Wiring(rig, clock));
    Board board = SimulatedBoard.on(pi, clock);
    List<Probes> probes =
        IntStream.range(0, 2)
            .mapToObj(index -> new Probes(SensorChip.read(rig, index).build(board), List.of(index)))
            .toList();
    Bench bench =
        new Bench(HeaterParts.read(rig).build(board), probes, clock, rig.areaM2().orElseThrow());
    return new Ended(SteppedRun.of(rig, bench, folder), pi, clock);
  }
}
