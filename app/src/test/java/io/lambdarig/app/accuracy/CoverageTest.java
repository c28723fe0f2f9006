package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** The 95 % band holds the true λ in 95 % of runs. */
class CoverageTest {
  private static final List<String> SENSORS = List.of("A", "B", "C");
  private static final double NOISE_KELVIN = 0.1;

  /** The share of one run's curve that its band covers, and whether the run was ok. */
  private record Tally(double covered, boolean ok) {}

  @Test
  void withStatedNoise() {
    check("stated noise", CoverageTest::noisy);
  }

  @Test
  void withUnequalNoiseLeftToBeEstimated() {
    check(
        "estimated noise",
        seed ->
            RandomSpecimen.of(seed)
                .experiment()
                .with("simulator.noise_k", NOISE_KELVIN)
                .with("simulator.sensor.B.noise_k", 4 * NOISE_KELVIN));
  }

  @Test
  void withFluxDepthAndCapacityWrongByTheirStatedUncertainties() {
    check("flux, depth and capacity errors", CoverageTest::misdescribed);
  }

  @Test
  void withLossesEstimatedBesideLambda() {
    check(
        "estimated losses",
        seed -> {
          RandomSpecimen specimen = RandomSpecimen.of(seed);
          double conductance = specimen.wattsPerMK() / specimen.thicknessMetres();
          double stored = specimen.capacity() * specimen.thicknessMetres();
          return noisy(seed)
              .with("simulator.front.convection_w_m2k", 0.5 * conductance)
              .with("simulator.front.capacity_j_m2k", 0.05 * stored)
              .with("identify.also", "['front.convection_w_m2k', 'front.capacity_j_m2k']");
        });
  }

  private static Experiment noisy(long seed) {
    return RandomSpecimen.of(seed).experiment().withNoiseStated(NOISE_KELVIN);
  }

  /** 1 % on the flux, 2 % on the heat capacity, and 2 % on each inner sensor's depth. */
  private static Experiment misdescribed(long seed) {
    double capacity = RandomSpecimen.of(seed).capacity();
    Random random = new Random(RandomSpecimen.of(seed).seed() + 1);
    Experiment experiment =
        noisy(seed)
            .with("uncertainty.heater.gain", 0.01)
            .with("simulator.heater.gain", 1 + 0.01 * random.nextGaussian())
            .with("uncertainty.specimen.heat_capacity_j_m3k", 0.02 * capacity)
            .with("simulator.heat_capacity_j_m3k", capacity * (1 + 0.02 * random.nextGaussian()));
    for (int sensor = 1; sensor < SENSORS.size(); sensor++) {
      double depth = experiment.rig().slab().sensors().get(sensor).depthMetres();
      String key = "sensor." + SENSORS.get(sensor) + ".depth_m";
      experiment =
          experiment
              .with("uncertainty." + key, 0.02 * depth)
              .with("simulator." + key, depth * (1 + 0.02 * random.nextGaussian()));
    }
    return experiment;
  }

  private static void check(String name, LongFunction<Experiment> ofSeed) {
    List<Tally> runs = Study.over(60, seed -> tally(ofSeed.apply(seed)));
    double covered = runs.stream().mapToDouble(Tally::covered).average().orElseThrow();
    double ok = runs.stream().filter(Tally::ok).count() / (double) runs.size();
    Study.report(
        "%s, %d runs: band covers %.1f %%, ok %.1f %%", name, runs.size(), 100 * covered, 100 * ok);
    // From 1,000 runs the target, 93 to 97 %; below that, chance needs the wider margin.
    double margin = 0.02 * Math.sqrt(Math.max(1, 1000.0 / runs.size()));
    assertThat(covered).isCloseTo(0.95, within(margin));
    assertThat(ok).isGreaterThanOrEqualTo(0.97);
  }

  private static Tally tally(Experiment experiment) {
    Estimate estimate = experiment.fit();
    return new Tally(
        Study.coveredShare(estimate, experiment.truth()), estimate.verdict() == Verdict.OK);
  }
}
