package io.lambdarig.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveEstimatorTest {
  private static final double FLUX_W_M2 = 10_000;
  private static final double CONDUCTIVITY_W_MK = 2;
  private static final double CAPACITY_J_M3K = 2e6;
  private static final double THICKNESS_M = 0.01;

  @Test
  void estimatesGoOnAfterTheRecursionHasFailed() {
    Recording recording = new Recording(2);
    List<Throwable> failures = new ArrayList<>();
    LiveEstimator estimator =
        new LiveEstimator(
            new StandInBench(Path.of("")).setup().identification(), recording, failures::add);
    estimator.advance(0, false); // The recursion refuses a row that is not there.
    assertThat(failures).isNotEmpty();

    Estimate newest = null;
    for (int second = 0; second < 60; second++) {
      recording.add(second, FLUX_W_M2, new double[] {celsius(0, second), celsius(0.005, second)});
      newest = estimator.advance(second, false);
    }
    assertThat(newest.verdict()).isEqualTo(Verdict.OK);
    assertThat(newest.samples()).isGreaterThan(50);
    assertThat(newest.conductivity().orElseThrow().points().get(0).wattsPerMK())
        .isCloseTo(CONDUCTIVITY_W_MK, withinPercentage(0.5));
  }

  /** The Fourier series of an insulated slab under a constant flux. */
  private static double celsius(double depthMetres, double seconds) {
    double x = depthMetres / THICKNESS_M;
    double fourier = CONDUCTIVITY_W_MK / CAPACITY_J_M3K * seconds / (THICKNESS_M * THICKNESS_M);
    double sum = fourier + 1.0 / 3 - x + x * x / 2;
    for (int n = 1; n < 100; n++) {
      double root = n * Math.PI;
      sum -= 2 / (root * root) * Math.exp(-root * root * fourier) * Math.cos(root * x);
    }
    return 20 + (seconds == 0 ? 0 : FLUX_W_M2 * THICKNESS_M / CONDUCTIVITY_W_MK * sum);
  }
}
