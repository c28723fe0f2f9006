package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The recursion, on specimens of every kind. */
class LiveTest {
  private static final double NOISE_KELVIN = 0.2;

  @Test
  void itEndsAtTheBatchOptimumFromStartsTenTimesOff() {
    List<Double> sigmas = Study.over(16, seed -> sigmasFromBatch(badlyStarted(seed)));
    Study.report("live against batch, %d runs: %.3f σ at most", sigmas.size(), Study.worst(sigmas));
    assertThat(Study.worst(sigmas)).isLessThan(0.1);
  }

  @Test
  void itFollowsBenchEffectsAndTheHeatCapacity() {
    Experiment bench =
        Experiment.STEEL
            .with("simulator.heat_capacity_j_m3k", 3.7e6)
            .with("simulator.front.capacity_j_m2k", 2500)
            .with("simulator.back.convection_w_m2k", 300)
            .with("simulator.sensor.B.lag_s", 1.5)
            .with("simulator.sensor.C.offset_k", 2)
            .with(
                "identify.also",
                "['specimen.heat_capacity_j_m3k', 'front.capacity_j_m2k', 'back.convection_w_m2k',"
                    + " 'sensor.B.lag_s', 'sensor.C.offset_k']");
    assertThat(sigmasFromBatch(bench)).isLessThan(0.1);
  }

  /** An early estimate is wide, but it must be as true as the last. */
  @Test
  void noEstimateOnTheWayIsFarOutsideItsBand() {
    List<Double> sigmas = Study.over(8, seed -> worstSigmasOnTheWay(badlyStarted(seed)));
    Study.report("live against truth, %d runs: %.1f σ at most", sigmas.size(), Study.worst(sigmas));
    assertThat(Study.worst(sigmas)).isLessThan(6);
  }

  @Test
  void untilTheHeatComesItIsCollecting() {
    Experiment late =
        Experiment.STEEL.with("heater.schedule", "[[50, 4e5]]").with("run.duration_s", 49);
    Estimate estimate = late.live(late.record());
    assertThat(estimate.verdict()).isEqualTo(Verdict.COLLECTING);
    assertThat(estimate.conductivity()).isEmpty();
    assertThat(sigmasFromBatch(late.with("run.duration_s", 100))).isLessThan(0.1);
  }

  private static Experiment badlyStarted(long seed) {
    RandomSpecimen specimen = RandomSpecimen.of(seed);
    return specimen
        .experiment()
        .withNoiseStated(NOISE_KELVIN)
        .with("specimen.conductivity_w_mk", specimen.wattsPerMK() * (seed % 2 == 0 ? 10 : 0.1));
  }

  private static double sigmasFromBatch(Experiment experiment) {
    Recording recording = experiment.record();
    return Study.worstSigmas(experiment.fit(recording), Study.curve(experiment.live(recording)));
  }

  private static double worstSigmasOnTheWay(Experiment experiment) {
    Recording recording = experiment.record();
    DoubleUnaryOperator truth = experiment.truth();
    RecursiveIdentifier identifier =
        new RecursiveIdentifier(experiment.rig().identification(), recording);
    double worst = 0;
    for (int row = 0; row < recording.size(); row++) {
      identifier.update();
      Estimate estimate = identifier.estimate();
      if (estimate.verdict() == Verdict.OK) {
        worst = Math.max(worst, Study.worstSigmas(estimate, truth));
      }
    }
    assertThat(identifier.estimate().verdict()).isEqualTo(Verdict.OK);
    return worst;
  }
}
