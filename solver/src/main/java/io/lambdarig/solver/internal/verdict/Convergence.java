package io.lambdarig.solver.internal.verdict;

/** Whether a search is at its optimum, judged by the Gauss–Newton step that remains. */
public final class Convergence {
  private static final double MOST_SIGMAS = 0.1;

  /** A step under this share of a value is rounding, which no search can lower. */
  private static final double ROUNDING = 1e-6;

  private Convergence() {}

  /** For one value, or one point of a curve. All three are in its unit. */
  public static boolean isSettled(double remainingStep, double sigma, double value) {
    return Math.abs(remainingStep) <= MOST_SIGMAS * sigma + ROUNDING * Math.abs(value);
  }
}
