package io.lambdarig.solver.internal.math;

/**
 * When a march's latest steps ended, and Lagrange's weights for a time within the last of them.
 * Values alone are interpolated, because the stages' slopes are of lower order where the problem is
 * stiff. Nothing here allocates.
 */
public final class StepEnds {
  /** The ends kept, which make a cubic. */
  public static final int KEPT = 4;

  /** A step under this share of the last one is not used, nor any before it: it may hold a kink. */
  private static final double LEAST_SHARE = 0.2;

  private final double[] weights = new double[KEPT];
  private final double[] seconds = new double[KEPT];
  private final double[] reciprocals = new double[KEPT];
  private int known;

  /** How many ends the reciprocals of Lagrange's denominators are for; 0 until they are needed. */
  private int used;

  public void add(double endSeconds) {
    for (int k = KEPT - 1; k > 0; k--) {
      seconds[k] = seconds[k - 1];
    }
    seconds[0] = endSeconds;
    known = Math.min(KEPT, known + 1);
    used = 0;
  }

  /** The weights that give a value at this time, the latest end's first. The array is reused. */
  public double[] weigh(double atSeconds) {
    if (atSeconds == seconds[0]) {
      weights[0] = 1;
      weights[1] = 0;
      weights[2] = 0;
      weights[3] = 0;
      return weights;
    }
    if (used == 0) {
      prepare();
    }
    double from0 = atSeconds - seconds[0];
    double from1 = used > 1 ? atSeconds - seconds[1] : 1;
    double from2 = used > 2 ? atSeconds - seconds[2] : 1;
    double from3 = used > 3 ? atSeconds - seconds[3] : 1;
    weights[0] = reciprocals[0] * from1 * (from2 * from3);
    weights[1] = reciprocals[1] * from0 * (from2 * from3);
    weights[2] = reciprocals[2] * from3 * (from0 * from1);
    weights[3] = reciprocals[3] * from2 * (from0 * from1);
    return weights;
  }

  private void prepare() {
    double leastSeconds = LEAST_SHARE * (seconds[0] - seconds[1]);
    used = 1;
    while (used < known && seconds[used - 1] - seconds[used] > leastSeconds) {
      used++;
    }
    for (int end = 0; end < KEPT; end++) {
      double product = 1;
      for (int k = 0; k < used; k++) {
        product *= k == end ? 1 : seconds[end] - seconds[k];
      }
      reciprocals[end] = end < used ? 1 / product : 0;
    }
  }
}
