package io.lambdarig.solver.identify;

import java.util.Arrays;
import java.util.List;

/** How much each sensor's readings, and the vague priors, count in a fit. */
final class Weights {
  /** Below this many readings a sensor's noise is pooled with the others'. */
  private static final int LEAST_FOR_OWN_NOISE = 15;

  /** Weights that would move by less than this share are left alone. */
  private static final double SETTLED = 0.03;

  /** By sensor. */
  final double[] noiseKelvin;

  /**
   * The priors are vague beside the noise that there really is. Where the readings are far cleaner
   * than stated, as in a noise-free log, they give way in proportion.
   */
  final double vague;

  private Weights(double[] noiseKelvin, double vague) {
    this.noiseKelvin = noiseKelvin;
    this.vague = vague;
  }

  /** Before any fit: sensors with no stated noise count alike. */
  static Weights rough(Survey survey) {
    double roughest =
        Arrays.stream(survey.fitted).mapToDouble(survey::roughNoiseKelvin).max().orElse(1);
    double[] noise = new double[survey.slab.sensors().size()];
    Arrays.setAll(noise, sensor -> survey.statedOr(sensor, roughest));
    return new Weights(noise, 1);
  }

  /**
   * From a fit's residuals. A sensor with no stated noise gets its own white noise plus the mean
   * smooth misfit of all. With its own misfit instead, the sensor that fits best would gain weight,
   * fit better still, and end up deciding alone.
   */
  static Weights from(Survey survey, List<Scatter> scatters) {
    double white = 0;
    double smooth = 0;
    double count = 0;
    for (int sensor : survey.fitted) {
      Scatter scatter = scatters.get(sensor);
      white += scatter.count() * scatter.whiteVariance();
      smooth += scatter.count() * scatter.smoothVariance();
      count += scatter.count();
    }
    count = Math.max(1, count);
    double[] noise = new double[scatters.size()];
    double chiSquare = 0;
    for (int sensor = 0; sensor < noise.length; sensor++) {
      Scatter scatter = scatters.get(sensor);
      double own = scatter.count() < LEAST_FOR_OWN_NOISE ? white / count : scatter.whiteVariance();
      noise[sensor] = survey.statedOr(sensor, Math.sqrt(own + smooth / count));
      chiSquare += scatter.count() * scatter.meanSquare() / (noise[sensor] * noise[sensor]);
    }
    double cleanness = Math.sqrt(chiSquare / count);
    return new Weights(noise, cleanness > 0.3 ? 1 : Math.max(1e-3, cleanness));
  }

  boolean closeTo(Weights other, Survey survey) {
    for (int sensor : survey.fitted) {
      if (Math.abs(noiseKelvin[sensor] / other.noiseKelvin[sensor] - 1) > SETTLED) {
        return false;
      }
    }
    return Math.abs(Math.log(vague / other.vague)) < 1;
  }
}
