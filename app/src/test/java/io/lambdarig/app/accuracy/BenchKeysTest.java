package io.lambdarig.app.accuracy;

import static io.lambdarig.app.accuracy.Experiment.STEEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys that describe a real bench, in batch, live and in a plan. */
class BenchKeysTest {
  /** A plate whose back loses to a room that warms by 10 K during the run. */
  private static final Experiment WARMING_ROOM =
      new Experiment(
          """
          specimen = {thickness_m = 0.008, heat_capacity_j_m3k = 1.7e6, ambient_from = "room", conductivity_w_mk = 0.2}
          back.convection_w_m2k = 12
          heater.schedule = [[0, 0], [20, 600]]
          sensor = [{name = "room"}, {name = "front", depth_m = 0}, {name = "back", depth_m = 0.008}]
          identify.conductivity = "linear"
          run = {duration_s = 1200, sample_period_s = 4}
          limits.max_temperature_c = 90
          simulator = {conductivity_w_mk = [0.185, 2e-4], noise_k = 0.02, ambient_drift_k_h = 30}
          """,
          List.of());

  @TempDir Path folder;

  @Test
  void readingsOutsideTheWindowAreNotScored() {
    Recording sound = STEEL.record();
    Recording disturbed = new Recording(3);
    for (int row = 0; row < sound.size(); row++) {
      double seconds = sound.seconds(row);
      double error = (seconds > 30 && seconds < 50) || seconds > 90 ? 25 : 0;
      double[] celsius = {
        sound.celsius(row, 0), sound.celsius(row, 1) + error, sound.celsius(row, 2)
      };
      disturbed.add(seconds, sound.fluxWattsPerM2(row), celsius);
    }
    assertThat(STEEL.fit(disturbed).verdict()).isNotEqualTo(Verdict.OK);
    Experiment windowed = STEEL.with("identify.window_s", "[[0, 30], [50, 90]]");
    assertRight(windowed, disturbed);
    assertThat(STEEL.with("identify.window_s", "[200, 300]").fit(sound).message())
        .contains("identify.window_s");
  }

  @Test
  void aSensorsScaleErrorCanBeStatedOrEstimated() {
    Experiment off = STEEL.with("simulator.sensor.B.gain", 1.02);
    Recording log = off.record();
    assertThat(off.fit(log).verdict()).isEqualTo(Verdict.POOR_FIT);
    assertRight(off.with("sensor.B.gain", 1.02), log);
    assertThat(off.with("identify.also", "['sensor.B.gain']").fit(log).also().get(0).value())
        .isCloseTo(1.02, withinPercentage(0.1));
  }

  @Test
  void aSensorInTheAirGivesTheRoom() {
    Recording log = WARMING_ROOM.record();
    assertThat(log.celsius(log.size() - 1, 0)).isCloseTo(30, withinPercentage(1));
    assertRight(WARMING_ROOM, log);
    assertThat(WARMING_ROOM.fit(log).sensors())
        .map(Estimate.SensorFit::name)
        .containsExactly("front", "back");
  }

  /** With no noise and no drift it looks frozen and loose, as no sensor in the specimen may. */
  @Test
  void theInterlocksExpectNoRiseOfTheAir() throws IOException {
    JsonNode result =
        WARMING_ROOM
            .with("simulator.ambient_drift_k_h", 0)
            .with("simulator.sensor.room.noise_k", 0)
            .with("identify.bench", "real")
            .command("run", folder, "--speed=max", "--no-dashboard", "--runs=" + folder);
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("warnings").toString()).doesNotContain("attached");
    assertThat(result.get("b1").asDouble()).isCloseTo(0.185, withinPercentage(2));
  }

  @Test
  void aPlanOnARealBenchForeseesItsBand() throws IOException {
    Experiment real = WARMING_ROOM.with("identify.bench", "real").withNoiseStated(0.02);
    Conductivity found = real.fit().conductivity().orElseThrow();
    assertThat(real.command("plan", folder).get("worst_relative_u95").asDouble())
        .isCloseTo(
            found.worstShare(found.range(), Conductivity.Point::u95WattsPerMK),
            withinPercentage(15));
  }

  @Test
  void aPlanPrefersARestAndACoolingToAConstantFlux() {
    assertThat(Invocation.of("plan", Needs.root().resolve("examples/real-bench.toml")).out())
        .contains("Keep the rig as written");
    assertThat(Invocation.of("plan", Needs.root().resolve("examples/practice.toml")).out())
        .contains("The suggestion reads further, but its band is wider");
  }

  /** The readings fix gain/c, so the better known of the two sets λ's scale. */
  @Test
  void anUncertaintyReplacesAPriorAndZeroHoldsAQuantity() {
    Estimate estimate =
        RandomBench.of(4)
            .ideal()
            .with("uncertainty.heater.gain", 0.005)
            .with("uncertainty.sensor.back.gain", 0)
            .fit();
    assertThat(estimate.also())
        .map(Estimate.Measured::key)
        .contains("sensor.front.gain")
        .doesNotContain("sensor.back.gain");
    assertThat(estimate.budget())
        .filteredOn(line -> line.source().equals("heater.gain"))
        .singleElement()
        .satisfies(line -> assertThat(line.relative()).isCloseTo(0.005, withinPercentage(10)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          identify.bench        | rael      | Did you mean real?
          identify.window_s     | [50, 20]  | [from, to]
          sensor.back.gain      | 0.4       | a factor near 1
          specimen.ambient_from | rom       | Did you mean room?
          sensor.room.depth_m   | 0         | in the air
          back.temperature_from | room      | a sensor in the specimen
          """)
  void aMistakeGetsItsRemedy(String key, String value, String remedy) {
    assertThatThrownBy(WARMING_ROOM.with(key, value)::rig)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(remedy);
  }

  private static void assertRight(Experiment experiment, Recording log) {
    for (Estimate estimate : List.of(experiment.fit(log), experiment.live(log))) {
      assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
      assertThat(Study.worstSigmas(estimate, experiment.truth())).isLessThan(4);
    }
  }
}
