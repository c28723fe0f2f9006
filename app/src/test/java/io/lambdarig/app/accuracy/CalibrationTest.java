package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.identify.Calibrator;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Window;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A bench calibrated on one polymer measures another, on another day and newly mounted. */
class CalibrationTest {
  private static final double REFERENCE_SHARE = 0.005;

  /** The band and the error at the middle of the range as shares of λ, and the band without. */
  private record Pair(boolean ok, double band, double error, double covered, double plainBand) {}

  @Test
  void theBandFallsBelowTwoPerCentAndHoldsTheTruth() {
    List<Pair> pairs = Study.over(12, CalibrationTest::pair);
    List<Pair> ok = pairs.stream().filter(Pair::ok).toList();
    double covered = pairs.stream().mapToDouble(Pair::covered).average().orElseThrow();
    Study.report(
        "calibration, %d pairs: %d ok; band %.2f %% in the mean and %.2f %% at most, from %.2f %%;"
            + " error %.2f %% rms; %.1f %% of the curves' points hold the truth",
        pairs.size(),
        ok.size(),
        100 * ok.stream().mapToDouble(Pair::band).average().orElseThrow(),
        100 * ok.stream().mapToDouble(Pair::band).max().orElseThrow(),
        100 * ok.stream().mapToDouble(Pair::plainBand).average().orElseThrow(),
        100 * Math.sqrt(ok.stream().mapToDouble(p -> p.error * p.error).average().orElseThrow()),
        100 * covered);
    assertThat(ok.size()).isGreaterThanOrEqualTo((int) (0.95 * pairs.size()));
    // One calibration in fifty comes out less certain, and takes its band just over.
    assertThat(ok.stream().filter(pair -> pair.band > 0.02))
        .hasSizeLessThanOrEqualTo(pairs.size() / 40);
    // Two standard errors below the aim, for as many pairs as were run.
    assertThat(covered).isGreaterThan(0.95 - 2 * Math.sqrt(0.95 * 0.05 / pairs.size()));
  }

  private static Pair pair(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Experiment bench = bench(random);
    double[] offsets = {0.5 * random.nextGaussian(), 0.5 * random.nextGaussian()};
    double loss = 10 * Math.exp(0.4 * random.nextGaussian());
    Experiment reference = mounted(bench, random, offsets, loss, 0.19, 1.7e6, 0.01);
    double certified = 0.19 * (1 + REFERENCE_SHARE * random.nextGaussian());
    Rig rig = reference.rig();
    Optional<Calibration> calibration =
        Calibrator.calibrate(
                rig.identification(),
                List.of(new Run(rig.slab(), reference.record(), Window.ALL)),
                Polynomial.of(certified, certified * 1e-3),
                REFERENCE_SHARE)
            .calibration();
    if (calibration.isEmpty()) {
      return new Pair(false, 0, 0, 0, 0);
    }
    Experiment other =
        mounted(
            bench,
            random,
            offsets,
            loss,
            random.nextDouble(0.15, 0.4),
            random.nextDouble(1.4e6, 2e6),
            random.nextDouble(0.008, 0.012));
    var log = other.record();
    Estimate estimate =
        BatchIdentifier.fit(other.rig().identification().withCalibration(calibration.get()), log);
    if (estimate.verdict() != Verdict.OK) {
      return new Pair(false, 0, 0, 0, 0);
    }
    Conductivity.Point middle = middle(estimate);
    Conductivity.Point plain = middle(other.fit(log));
    return new Pair(
        true,
        middle.u95WattsPerMK() / middle.wattsPerMK(),
        middle.wattsPerMK() / other.truth().applyAsDouble(middle.celsius()) - 1,
        Study.coveredShare(estimate, other.truth()),
        plain.u95WattsPerMK() / plain.wattsPerMK());
  }

  private static Conductivity.Point middle(Estimate estimate) {
    return Study.points(estimate).get(Study.points(estimate).size() / 2);
  }

  /** What stays with the apparatus. Its heater's gain is 5 % off, well beyond the usual prior. */
  private static Experiment bench(Random random) {
    return new Experiment(
            """
            specimen = {thickness_m = 0.01, heat_capacity_j_m3k = 1.7e6}
            front.capacity_j_m2k = 250
            back.convection_w_m2k = 10
            heater.schedule = [[0, 0], [30, 600], [1200, 0]]
            sensor = [{name = "front", depth_m = 0}, {name = "back", depth_m = 0.008}]
            identify = {conductivity = "linear", bench = "real"}
            run = {duration_s = 1600, sample_period_s = 4}
            simulator.noise_k = 0.03
            """,
            List.of())
        .with("simulator.heater.gain", 1 + 0.05 * random.nextGaussian())
        .with("simulator.front.capacity_j_m2k", 250 * Math.exp(0.4 * random.nextGaussian()))
        .with("simulator.sensor.front.gain", 1 + 0.004 * random.nextGaussian())
        .with("simulator.sensor.back.gain", 1 + 0.004 * random.nextGaussian());
  }

  /** What comes anew with a specimen and a day, and a draught that the fit has no term for. */
  private static Experiment mounted(
      Experiment bench,
      Random random,
      double[] offsets,
      double loss,
      double lambda,
      double capacity,
      double metres) {
    double room = 22 + 3 * random.nextGaussian();
    double thickness = metres + 2e-5 * random.nextGaussian();
    double c = capacity * (1 + 0.03 * random.nextGaussian());
    double perKelvin = random.nextDouble(0, 0.004);
    double today = loss * Math.exp(0.1 * random.nextGaussian());
    return bench
        .with("specimen.thickness_m", metres)
        .with("specimen.heat_capacity_j_m3k", capacity)
        .with("sensor.back.depth_m", metres)
        .with("simulator.seed", random.nextInt(1 << 30))
        .with("simulator.conductivity_w_mk", List.of(lambda, lambda * 1e-3))
        .with("simulator.thickness_m", thickness)
        .with(
            "simulator.heat_capacity_j_m3k",
            List.of(List.of(2, c * (1 - 20 * perKelvin)), List.of(122, c * (1 + 100 * perKelvin))))
        .with("simulator.ambient_c", room)
        .with("simulator.ambient_drift_k_h", random.nextGaussian())
        .with("simulator.back.convection_w_m2k", today / 2)
        .with("simulator.back.still_air_w_m2k", today / 2)
        .with("simulator.draught", 0.005)
        .with("simulator.sensor.front.depth_m", Math.abs(5e-5 * random.nextGaussian()))
        .with("simulator.sensor.back.depth_m", thickness - Math.abs(5e-5 * random.nextGaussian()))
        .with("simulator.sensor.front.offset_k", offsets[0] + 0.1 * random.nextGaussian())
        .with("simulator.sensor.back.offset_k", offsets[1] + 0.1 * random.nextGaussian());
  }
}
