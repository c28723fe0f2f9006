package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** With exact readings, all that is left is the error of the model and of the search. */
class NoiseFreeTest {
  private static final double MOST_PERCENT = 0.05;

  @Test
  void aQuadraticFromNoStart() {
    check("quadratic", seed -> RandomSpecimen.of(seed).experiment());
  }

  @Test
  void aQuadraticFromAStartTenTimesOffWithNoiseStatedButAbsent() {
    check(
        "bad start",
        seed -> {
          RandomSpecimen specimen = RandomSpecimen.of(seed);
          return specimen
              .experiment()
              .with(
                  "specimen.conductivity_w_mk", specimen.wattsPerMK() * (seed % 2 == 0 ? 10 : 0.1))
              .with("specimen.initial_temperature_c", 20)
              .withNoiseStated(0.5)
              .with("simulator.noise_k", 0);
        });
  }

  @Test
  void everyTermOfTheEquation() {
    check(
        "losses, layers, lag and c(T)",
        seed -> {
          RandomSpecimen specimen = RandomSpecimen.of(seed);
          SplittableRandom random = new SplittableRandom(-seed);
          double length = specimen.thicknessMetres();
          double conductance = specimen.wattsPerMK() / length;
          double c = specimen.capacity();
          return specimen
              .experiment()
              .with(
                  "specimen.heat_capacity_j_m3k",
                  List.of(List.of(0, c), List.of(80, 1.3 * c), List.of(300, 1.4 * c)))
              .with("specimen.side_loss_w_m3k", random.nextDouble() * conductance / length)
              .with("front.emissivity", conductance > 10 ? random.nextDouble() : 0)
              .with("front.capacity_j_m2k", random.nextDouble(0.1) * c * length)
              .with("front.contact_resistance_m2k_w", random.nextDouble(0.1) / conductance)
              .with("back.convection_w_m2k", random.nextDouble(2) * conductance)
              .with("sensor.B.lag_s", random.nextDouble(0.03) * specimen.durationSeconds());
        });
  }

  @Test
  void aTableAtItsOwnKnots() {
    check(
        "table",
        seed -> {
          RandomSpecimen specimen = RandomSpecimen.of(seed);
          double scale = specimen.wattsPerMK();
          return specimen
              .experiment()
              .with("identify.conductivity", "table")
              .with("identify.knots_c", List.of(20, 60, 100, 400))
              .with(
                  "simulator.conductivity_w_mk",
                  List.of(
                      List.of(20, scale),
                      List.of(60, 1.3 * scale),
                      List.of(100, 0.9 * scale),
                      List.of(400, 0.8 * scale)));
        });
  }

  private static void check(String name, LongFunction<Experiment> ofSeed) {
    List<Double> percents =
        Study.over(
            16,
            seed -> {
              Experiment experiment = ofSeed.apply(seed);
              Estimate estimate = experiment.fit();
              assertThat(estimate.verdict())
                  .as("seed %d: %s", seed, estimate)
                  .isEqualTo(Verdict.OK);
              return Study.worstPercent(estimate, experiment.truth());
            });
    Study.report("%s, %d runs: worst error %.4f %%", name, percents.size(), Study.worst(percents));
    assertThat(Study.worst(percents)).isLessThan(MOST_PERCENT);
  }
}
