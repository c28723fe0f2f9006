package io.lambdarig.app.accuracy;

import static io.lambdarig.app.accuracy.Experiment.STEEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.BudgetLine;
import io.lambdarig.solver.result.Estimate.Measured;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the result says when the rig file is wrong, or the experiment cannot answer. */
class VerdictsTest {
  private static final Experiment HEATED_THEN_LEFT =
      STEEL.with("heater.schedule", "[[0, 6e5], [60, 0]]");

  @ParameterizedTest
  @CsvSource({
    "front.capacity_j_m2k, 3000",
    "front.convection_w_m2k, 60",
    "front.emissivity, 0.9",
    "back.convection_w_m2k, 400",
    "back.capacity_j_m2k, 15000",
    "specimen.side_loss_w_m3k, 5000",
    "sensor.B.depth_m, 0.0055",
    "sensor.B.offset_k, 4",
    "sensor.A.lag_s, 1",
    "specimen.thickness_m, 0.022"
  })
  void anEffectLeftOutIsNamedAndCanThenBeEstimated(String key, double truth) {
    Experiment wrong = HEATED_THEN_LEFT.with("simulator." + key, truth);
    Estimate poor = wrong.fit();
    assertThat(poor.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(poor.message()).contains(key, "identify.also");
    assertRecovers(wrong, key, truth);
  }

  @ParameterizedTest
  @CsvSource({"heater.gain, 0.9", "specimen.heat_capacity_j_m3k, 3.3e6"})
  void aWrongScaleCanBeEstimated(String key, double truth) {
    Experiment wrong = HEATED_THEN_LEFT.with("simulator." + key, truth);
    assertThat(wrong.fit().verdict()).isEqualTo(Verdict.POOR_FIT);
    assertRecovers(wrong, key, truth);
  }

  @Test
  void aContactResistanceShowsBehindAHeavyHeater() {
    String key = "front.contact_resistance_m2k_w";
    assertRecovers(
        HEATED_THEN_LEFT.with("front.capacity_j_m2k", 5000).with("simulator." + key, 2e-4),
        key,
        2e-4);
  }

  private static void assertRecovers(Experiment wrong, String key, double truth) {
    Estimate estimate = wrong.with("identify.also", "['" + key + "']").fit();
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
    Measured found = estimate.also().stream().filter(m -> m.key().equals(key)).findAny().get();
    assertThat(found.value())
        .isCloseTo(truth, within(4 * found.sigma()))
        .isCloseTo(truth, withinPercentage(5));
    assertThat(Study.worstSigmas(estimate, wrong.truth())).isLessThan(4);
  }

  @Test
  void aSurfaceSensorOnAThickSpecimenFeelsOnlyTheProductOfLambdaAndC() {
    Estimate estimate =
        new Experiment(
                """
                specimen = {thickness_m = 0.5, heat_capacity_j_m3k = 2e6}
                heater.schedule = [[0, 5e3]]
                sensor = [{name = "A", depth_m = 0, noise_k = 0.05}]
                identify = {conductivity = "constant", also = ["specimen.heat_capacity_j_m3k"]}
                run = {duration_s = 300, sample_period_s = 1}
                simulator.conductivity_w_mk = 1.2
                """,
                List.of())
            .fit();
    assertThat(estimate.verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(estimate.message()).contains("specimen.heat_capacity_j_m3k", "conductivity");
    assertThat(estimate.conductivity()).isEmpty();
  }

  @Test
  void gainAndHeatCapacityCannotBothBeFree() {
    Estimate estimate =
        STEEL.with("identify.also", "['heater.gain', 'specimen.heat_capacity_j_m3k']").fit();
    assertThat(estimate.verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(estimate.message()).contains("heater.gain", "specimen.heat_capacity_j_m3k");
  }

  @Test
  void aNarrowRangeCannotSupportB3AndNothingIsClaimedBeyondIt() {
    Estimate narrow =
        STEEL.with("heater.schedule", "[[0, 2e4]]").with("identify.range_c", "[0, 500]").fit();
    assertThat(narrow.verdict()).isEqualTo(Verdict.OK);
    assertThat(narrow.warnings())
        .anyMatch(warning -> warning.contains("b3"))
        .anyMatch(warning -> warning.contains("identify.range_c"));
    // 2e4·100/(4e6·0.02) = 25 K on average, and 2e4·0.02/(3·14.5) = 9 K more at the face.
    assertThat(Study.points(narrow)).allMatch(p -> p.celsius() > 18.5 && p.celsius() < 56);
    assertThat(STEEL.fit().warnings()).noneMatch(warning -> warning.contains("b3"));
  }

  /** The area is a tenth of the true one, so the stated flux is ten times too great. */
  @Test
  void aHeatCapacityThatNoSolidHasIsNeverOk() {
    Estimate estimate =
        STEEL
            .with("identify.also", "['specimen.heat_capacity_j_m3k']")
            .with("heater.gain", 10)
            .fit(STEEL.record());
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("no solid has", "the flux is 1/10 of");
  }

  @Test
  void anOffsetThatNoThermocoupleHasIsNeverOk() {
    Estimate estimate =
        STEEL
            .with("simulator.sensor.B.offset_k", 16)
            .with("identify.also", "['sensor.B.offset_k']")
            .fit();
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("B reads 16 K high");
  }

  @Test
  void aMisfitIsGradedByWhatItDoesToLambda() {
    Experiment clean = HEATED_THEN_LEFT.withNoiseStated(0.002);
    Experiment harmless = clean.with("simulator.sensor.B.offset_k", 0.1);
    Estimate estimate = harmless.fit();
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
    assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("in a pattern"));
    assertThat(Study.coveredShare(estimate, harmless.truth())).isGreaterThan(0.9);
    assertThat(clean.with("simulator.sensor.B.depth_m", 0.0055).fit().verdict())
        .isEqualTo(Verdict.POOR_FIT);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aRangeOfAFewKelvinFallsBackToASimplerForm(int seed) {
    Experiment faint = STEEL.with("heater.schedule", "[[0, 1500]]").with("simulator.seed", seed);
    Estimate estimate = faint.fit();
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
    assertThat(Study.worstBands(estimate, faint.truth())).isLessThan(2);
    assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("so λ was fitted as"));
  }

  @Test
  void aCurveThatIsNoQuadraticAsksForATableAndIsFoundAsOne() {
    Experiment kinked =
        STEEL.with("simulator.conductivity_w_mk", "[[20, 25], [200, 14], [350, 20], [800, 22]]");
    assertThat(kinked.fit().message()).contains("identify.conductivity = \"table\"");
    Experiment table = kinked.with("identify.conductivity", "table");
    for (Estimate estimate : List.of(table.fit(), table.live(table.record()))) {
      assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
      // Its knots are its own, so it rounds the corners off; the band must allow for that.
      DoubleUnaryOperator truth = kinked.truth();
      assertThat(Study.coveredShare(estimate, truth)).isGreaterThan(0.85);
      assertThat(Study.curve(estimate).applyAsDouble(500))
          .isCloseTo(truth.applyAsDouble(500), withinPercentage(0.5));
    }
  }

  @Test
  void aTableDoesNotGrowKnotsToChaseAnotherFault() {
    Estimate estimate =
        STEEL.with("identify.conductivity", "table").with("simulator.sensor.B.lag_s", 2).fit();
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.conductivity().orElseThrow().curve().size()).isLessThan(12);
  }

  @Test
  void aTableOfHeatCapacitiesIsFoundBesideLambda() {
    Experiment both =
        STEEL
            .with("specimen.heat_capacity_j_m3k", "[[20, 4e6], [300, 4e6], [700, 4e6]]")
            .with("simulator.heat_capacity_j_m3k", "[[20, 3.6e6], [300, 4.3e6], [700, 4.6e6]]")
            .with("identify.also", "['specimen.heat_capacity_j_m3k']");
    for (Estimate estimate : List.of(both.fit(), both.live(both.record()))) {
      assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
      assertThat(Study.worstSigmas(estimate, both.truth())).isLessThan(4);
      assertThat(estimate.also().get(1).key()).endsWith("heat_capacity_j_m3k.2");
      assertThat(estimate.also().get(1).value()).isCloseTo(4.3e6, withinPercentage(1));
    }
  }

  @Test
  void theBudgetIsRankedAndMatchesRefitsWithEachInputMoved() {
    Recording recording = STEEL.record();
    Estimate estimate =
        STEEL
            .with("uncertainty.sensor.C.depth_m", 5e-5)
            .with("uncertainty.heater.gain", 0.01)
            .fit(recording);
    assertThat(estimate.budget().stream().map(BudgetLine::source))
        .containsExactly("heater.gain", "sensor.C.depth_m", "fit");
    assertThat(estimate.budget().stream().mapToDouble(BudgetLine::share).sum())
        .isCloseTo(1, within(1e-9));
    DoubleUnaryOperator above = Study.curve(STEEL.with("heater.gain", 1.01).fit(recording));
    DoubleUnaryOperator below = Study.curve(STEEL.with("heater.gain", 0.99).fit(recording));
    TemperatureRange range = estimate.conductivity().orElseThrow().range();
    double meanSquare =
        IntStream.range(0, 100)
            .mapToDouble(k -> range.at((k + 0.5) / 100))
            .map(t -> Math.pow((above.applyAsDouble(t) - below.applyAsDouble(t)) / 2, 2))
            .average()
            .orElseThrow();
    // The budget takes its mean at 41 points, ends included, where the shift is greatest.
    assertThat(estimate.budget().get(0).sigmaWattsPerMK())
        .isCloseTo(Math.sqrt(meanSquare), withinPercentage(5));
    assertThat(estimate.warnings()).noneMatch(warning -> warning.contains("noise alone"));
    assertThat(STEEL.fit().message()).contains("noise alone");
  }

  @Test
  void noiseIsEstimatedSensorBySensor() {
    Experiment unequal =
        RandomSpecimen.of(1)
            .experiment()
            .with("run.sample_period_s", RandomSpecimen.of(1).durationSeconds() / 800)
            .with("simulator.noise_k", 0.05)
            .with("simulator.sensor.B.noise_k", 0.5);
    Estimate estimate = unequal.fit();
    // 800 readings fix a standard deviation to 2.5 %.
    assertThat(estimate.sensors().get(0).noiseKelvin()).isCloseTo(0.05, withinPercentage(10));
    assertThat(estimate.sensors().get(1).noiseKelvin()).isCloseTo(0.5, withinPercentage(10));
  }

  @Test
  void noiseThreeTimesWhatIsStatedTriplesTheBars() {
    double honest = Study.points(STEEL.fit()).get(0).sigmaWattsPerMK();
    Estimate noisier = STEEL.with("simulator.noise_k", 0.9).fit();
    assertThat(Study.points(noisier).get(0).sigmaWattsPerMK())
        .isCloseTo(3 * honest, withinPercentage(12));
    assertThat(noisier.warnings()).anyMatch(warning -> warning.contains("widened"));
  }

  @Test
  void readingsThatAreNoHeatingRunGetNoCurve() {
    Random random = new Random(1);
    List<Estimate> estimates =
        List.of(
            STEEL.fit(STEEL.record(celsius -> 20)),
            STEEL.fit(STEEL.record(celsius -> 20 + 0.3 * random.nextGaussian())),
            STEEL.fit(STEEL.record(celsius -> Double.NaN)),
            STEEL.with("run.duration_s", 0.5).fit());
    assertThat(estimates).allMatch(e -> e.verdict() == Verdict.NOT_IDENTIFIABLE);
    assertThat(estimates).allMatch(e -> e.conductivity().isEmpty());
    assertThat(STEEL.fit(STEEL.record(celsius -> 40 - celsius)).verdict()).isNotEqualTo(Verdict.OK);
    assertThat(STEEL.fit(STEEL.record(celsius -> 1e3 * random.nextDouble())).verdict())
        .isNotEqualTo(Verdict.OK);
  }
}
