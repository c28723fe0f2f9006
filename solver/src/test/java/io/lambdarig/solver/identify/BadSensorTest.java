package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An insulated slab under a steady flux, by its series. */
class BadSensorTest {
  private static final double METRES = 0.01;
  private static final double WATTS_PER_MK = 1;
  private static final double JOULES_PER_M3K = 2e6;
  private static final double WATTS_PER_M2 = 5000;
  private static final double NOISE_KELVIN = 0.02;

  private static double riseKelvin(double depthMetres, double seconds) {
    double x = depthMetres / METRES;
    double fourier = WATTS_PER_MK / JOULES_PER_M3K * seconds / (METRES * METRES);
    double sum = fourier + 1.0 / 3 - x + x * x / 2;
    for (int n = 1; n < 50; n++) {
      double k = n * Math.PI;
      sum -= 2 * Math.exp(-k * k * fourier) * Math.cos(k * x) / (k * k);
    }
    return seconds > 0 ? WATTS_PER_M2 * METRES / WATTS_PER_MK * sum : 0;
  }

  /** λ leans on the sensor at the heater, so the fit follows its error and misses the others. */
  @Test
  void theSensorOnWhichTheFitLeansIsNamedForItsOwnError() {
    double[] depths = {0, 0.004, 0.005, 0.01};
    Slab slab =
        Cases.slab(
            METRES,
            JOULES_PER_M3K,
            20,
            Face.INSULATED,
            Face.INSULATED,
            Cases.flux(WATTS_PER_M2),
            NOISE_KELVIN,
            depths);
    double[] truly = depths.clone();
    truly[0] += 3e-4;
    Random random = new Random(1);
    Recording log = new Recording(depths.length);
    for (int row = 0; row <= 60; row++) {
      double seconds = 5 * row;
      log.add(
          seconds,
          Double.NaN,
          Arrays.stream(truly)
              .map(depth -> 20 + riseKelvin(depth, seconds) + NOISE_KELVIN * random.nextGaussian())
              .toArray());
    }
    Estimate found = BatchIdentifier.fit(Cases.find(slab, Form.CONSTANT, null), log);
    assertThat(found.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(found.sensors().get(3).rmsKelvin())
        .isGreaterThan(found.sensors().get(0).rmsKelvin());
    assertThat(found.message()).contains("misses T1");
  }
}
