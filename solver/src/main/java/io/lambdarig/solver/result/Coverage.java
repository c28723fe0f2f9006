package io.lambdarig.solver.result;

/** How many standard deviations make half a 95 % interval. */
public final class Coverage {
  public static final double NORMAL_95 = 1.959964;

  private Coverage() {}

  /** Student's 95 % point by Fisher's expansion, within 1 % from three degrees of freedom. */
  public static double student95(double freedom) {
    double x = 1 / Math.max(freedom, 1);
    return NORMAL_95 + x * (2.372272 + x * (2.822499 + x * (2.555850 + x * 1.589534)));
  }
}
