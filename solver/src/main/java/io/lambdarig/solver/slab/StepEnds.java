package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * When the latest steps ended, and Lagrange's weights for a time within the last of them. Values
 * alone are interpolated, because the stages' slopes are of lower order where the problem is stiff.
 * Nothing here allocates.
 */
final class StepEnds {
  /** The ends kept, which make a cubic. */
  static final int KEPT = 4;

  /** A step under this share of the last one is not used, nor any before it: it may hold a kink. */
  private static final double LEAST_SHARE = 0.2;

  /** From the last {@link #weigh}, for the latest end first. */
  final double[] weights = new double[KEPT];

  private final double[] seconds = new double[KEPT];
  private final double[] denominators = new double[KEPT];
  private int known;

  /** How many ends the denominators are for; 0 until they are needed. */
  private int used;

  private double weighedSeconds = Double.NaN;

  void add(double endSeconds) {
    for (int k = KEPT - 1; k > 0; k--) {
      seconds[k] = seconds[k - 1];
    }
    seconds[0] = endSeconds;
    known = Math.min(KEPT, known + 1);
    used = 0;
    weighedSeconds = Double.NaN;
  }

  /** Overwrites {@link #weights} with those that give a value at this time. */
  void weigh(double atSeconds) {
    if (atSeconds == weighedSeconds) {
      return;
    }
    weighedSeconds = atSeconds;
    Arrays.fill(weights, 0);
    if (atSeconds == seconds[0]) {
      weights[0] = 1;
      return;
    }
    if (used == 0) {
      prepare();
    }
    for (int k = 0; k < used; k++) {
      weights[k] = productWithout(k, atSeconds) / denominators[k];
    }
  }

  private void prepare() {
    double leastSeconds = LEAST_SHARE * (seconds[0] - seconds[1]);
    used = 1;
    while (used < known && seconds[used - 1] - seconds[used] >= leastSeconds) {
      used++;
    }
    for (int k = 0; k < used; k++) {
      denominators[k] = productWithout(k, seconds[k]);
    }
  }

  private double productWithout(int end, double atSeconds) {
    double product = 1;
    for (int k = 0; k < used; k++) {
      product *= k == end ? 1 : atSeconds - seconds[k];
    }
    return product;
  }
}
