package io.lambdarig.solver.internal.math;

/** The polynomials in which a start that is not uniform is written. */
public final class Legendre {
  private Legendre() {}

  /** Pₙ(2ξ − 1) by Bonnet's recursion. From degree 1 its mean over 0 ≤ ξ ≤ 1 is zero. */
  public static double at(int degree, double position) {
    double x = 2 * position - 1;
    double before = 0;
    double value = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * x * value - n * before) / (n + 1);
      before = value;
      value = next;
    }
    return value;
  }
}
