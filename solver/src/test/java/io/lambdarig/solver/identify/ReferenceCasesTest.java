package io.lambdarig.solver.identify;

import static io.lambdarig.solver.identify.Cases.PAPERS_START;
import static io.lambdarig.solver.identify.Cases.STEEL;
import static io.lambdarig.solver.identify.Cases.also;
import static io.lambdarig.solver.identify.Cases.find;
import static io.lambdarig.solver.identify.Cases.lambda;
import static io.lambdarig.solver.identify.Cases.steelLog;
import static io.lambdarig.solver.identify.Cases.steelPlate;
import static io.lambdarig.solver.identify.Identification.Form.CONSTANT;
import static io.lambdarig.solver.identify.Identification.Form.LINEAR;
import static io.lambdarig.solver.identify.Identification.Form.QUADRATIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optima that independent solvers found, from good starts, bad starts and none. */
class ReferenceCasesTest {
  private static final Slab PLATE = steelPlate(0, 0.01, 0.02);

  static Stream<Polynomial> steelStarts() {
    return Stream.of(
        PAPERS_START,
        Polynomial.of(510, -0.17, -1.8e-4),
        Polynomial.of(5.1, -0.0017, -1.8e-6),
        Polynomial.of(400),
        Polynomial.of(4));
  }

  @ParameterizedTest
  @CsvSource({"exact.csv, 3", "exact.csv, 1", "log.csv, 3", "log.csv, 1"})
  void thePlateTakesAtMostSixIterationsFromThePapersStart(String log, int sensors) {
    Slab slab = sensors == 3 ? PLATE : steelPlate(0);
    Estimate estimate =
        BatchIdentifier.fit(find(slab, QUADRATIC, PAPERS_START), steelLog(log, sensors));
    assertThat(estimate.verdict()).isEqualTo(Verdict.OK);
    assertThat(estimate.iterations()).isBetween(1, 6);
    for (int celsius = 100; log.equals("exact.csv") && celsius <= 1000; celsius += 100) {
      assertThat(lambda(estimate, celsius)).isCloseTo(STEEL.at(celsius), withinPercentage(0.02));
    }
  }

  @Test
  void aCrossCheckBeginsAtThePapersStartItself() {
    List<Double> marchedWattsPerMK = new ArrayList<>();
    Scheme other =
        (slab, trial, changes, resolution, readings) -> {
          marchedWattsPerMK.add(trial.conductivity().at(1000));
          return new SlabModel(slab, trial, changes, resolution, readings);
        };
    BatchIdentifier.fit(find(PLATE, QUADRATIC, PAPERS_START), steelLog("log.csv", 3), other);
    assertThat(marchedWattsPerMK.get(0)).isCloseTo(PAPERS_START.at(1000), within(1e-6));
  }

  @ParameterizedTest
  @NullSource
  @MethodSource("steelStarts")
  void theNoisyPlateGivesOneAnswerFromAnyStartInBatchAndLive(Polynomial start) {
    Identification identification = find(PLATE, QUADRATIC, start);
    Recording log = steelLog("log.csv", 3);
    Estimate estimate = BatchIdentifier.fit(identification, log);
    assertThat(lambda(estimate, 100)).isCloseTo(49.967, withinPercentage(0.005));
    assertThat(lambda(estimate, 500)).isCloseTo(39.484, withinPercentage(0.005));
    assertThat(lambda(estimate, 1000)).isCloseTo(22.026, withinPercentage(0.005));
    Conductivity found = estimate.conductivity().orElseThrow();
    assertThat(found.sigma(0)).isCloseTo(0.0817, withinPercentage(1));
    assertThat(found.sigma(1)).isCloseTo(3.22e-4, withinPercentage(1));
    assertThat(found.sigma(2)).isCloseTo(2.81e-7, withinPercentage(1));
    assertThat(Live.sigmasBetween(Live.run(identification, log), estimate)).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1000", "0.017, 6000", "0.3, 12000", "0.003, 120", "0.3, 120"})
  void theAirSlabGivesThePublishedValues(double conductivity, double capacity) {
    String key = "specimen.heat_capacity_j_m3k";
    Identification identification =
        find(Cases.airSlab(capacity), CONSTANT, Polynomial.of(conductivity), key);
    Estimate estimate = BatchIdentifier.fit(identification, Cases.airLog());
    assertThat(lambda(estimate, 50)).isCloseTo(0.03135, withinPercentage(0.05));
    assertThat(also(estimate, key)).isCloseTo(1184.05, withinPercentage(0.05));
    assertThat(Live.sigmasBetween(Live.run(identification, Cases.airLog()), estimate))
        .isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.006, 0.6})
  void kaowoolGivesTheReferenceCurve(double start) {
    String key = "back.convection_w_m2k";
    Identification identification = find(Cases.kaowool(), QUADRATIC, Polynomial.of(start), key);
    Estimate estimate = BatchIdentifier.fit(identification, Cases.kaowoolLog());
    assertThat(lambda(estimate, 100)).isCloseTo(0.05282, withinPercentage(0.05));
    assertThat(lambda(estimate, 260)).isCloseTo(0.05899, withinPercentage(0.05));
    assertThat(lambda(estimate, 538)).isCloseTo(0.08664, withinPercentage(0.05));
    assertThat(also(estimate, key)).isCloseTo(39.0, withinPercentage(0.5));
    assertThat(estimate.rmsKelvin().orElseThrow()).isCloseTo(3.19, within(0.01));
    assertThat(Live.sigmasBetween(Live.run(identification, Cases.kaowoolLog()), estimate))
        .isLessThan(0.1);
  }

  @Test
  void theRodFollowsItsFirstSensorLiveToo() {
    String key = "specimen.side_loss_w_m3k";
    Identification identification = find(Cases.aluminiumRod(), CONSTANT, null, key);
    Estimate estimate = BatchIdentifier.fit(identification, Cases.aluminiumLog());
    assertThat(lambda(estimate, 10)).isCloseTo(152.9, withinPercentage(0.1));
    assertThat(also(estimate, key)).isCloseTo(1.796e5, withinPercentage(0.1));
    assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("widened"));
    assertThat(Live.sigmasBetween(Live.run(identification, Cases.aluminiumLog()), estimate))
        .isLessThan(0.1);
  }

  @Test
  void thePolymerBenchGivesItsLossesLiveToo() {
    Identification identification =
        find(Cases.polymer(0, 0), QUADRATIC, null, "back.convection_w_m2k", "front.capacity_j_m2k");
    Estimate live = Live.run(identification, Cases.polymerLog());
    assertThat(live.verdict()).isEqualTo(Verdict.OK);
    assertThat(lambda(live, 60)).isCloseTo(0.18437, withinPercentage(0.01));
    assertThat(also(live, "back.convection_w_m2k")).isCloseTo(8.998, withinPercentage(0.1));
    assertThat(also(live, "front.capacity_j_m2k")).isCloseTo(600.9, withinPercentage(0.1));
  }

  @Test
  void withItsLossesLeftOutThePolymerBenchIsAPoorFitThatNamesThem() {
    Estimate estimate =
        BatchIdentifier.fit(find(Cases.polymer(0, 0), QUADRATIC, null), Cases.polymerLog());
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("T3", "back.convection_w_m2k", "front.capacity_j_m2k");
    assertThat(estimate.rmsKelvin().orElseThrow()).isCloseTo(14, within(0.5));
  }

  @Test
  void tooSimpleAFormIsAPoorFitThatNamesTheNext() {
    Recording log = steelLog("log.csv", 3);
    assertThat(BatchIdentifier.fit(find(PLATE, CONSTANT, null), log).message())
        .contains("\"linear\"");
    assertThat(BatchIdentifier.fit(find(PLATE, LINEAR, null), log).message())
        .contains("\"quadratic\"");
  }
}
