package io.lambdarig.sim.specimen;

import java.util.SplittableRandom;

/**
 * A slow random signal of unit variance: a sum of sines whose periods lie within a factor of five
 * of a typical one. It is a function of time, so it does not matter when or how often it is read.
 */
final class Swing {
  private static final int WAVES = 12;
  private static final double PERIOD_RATIO = 5;

  private final double[] radiansPerSecond = new double[WAVES];
  private final double[] phases = new double[WAVES];

  Swing(double periodSeconds, SplittableRandom random) {
    for (int k = 0; k < WAVES; k++) {
      double period = periodSeconds * Math.pow(PERIOD_RATIO, random.nextDouble(-1, 1));
      radiansPerSecond[k] = 2 * Math.PI / period;
      phases[k] = random.nextDouble(2 * Math.PI);
    }
  }

  double at(double seconds) {
    double sum = 0;
    for (int k = 0; k < WAVES; k++) {
      sum += Math.sin(radiansPerSecond[k] * seconds + phases[k]);
    }
    return sum * Math.sqrt(2.0 / WAVES);
  }
}
