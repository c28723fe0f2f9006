package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.math.StepEnds;
import io.lambdarig.solver.lsq.RowBuffer;

/**
 * A channel's readings y as at most one observation for each time step, with nothing lost. The
 * model at the readings is W·m, where m is the model at the steps' ends and W holds the cubics'
 * weights. With W = Q·√D·U, for a unit upper triangle U of four diagonals,
 *
 * <pre>‖y − W·m‖² = ‖√D·(θ − U·m)‖² + rest</pre>
 *
 * D, U, θ and the rest depend on the times and the readings alone, so every march of a search
 * shares them. They are found by Gentleman's rotations, which need no square root.
 */
final class CondensedReadings {
  // For each end: D, then U's three entries right of the diagonal, then θ.
  private static final int STRIDE = StepEnds.KEPT + 1;
  private static final int TARGET = StepEnds.KEPT;

  private final double[] band;
  private double rest;
  private int readings;

  CondensedReadings(int ends) {
    band = new double[ends * STRIDE];
  }

  /** Takes a reading, with its weights from one end backwards. That end must never fall. */
  void add(int end, double[] weights, double celsius) {
    double x0 = weights[3];
    double x1 = weights[2];
    double x2 = weights[1];
    double x3 = weights[0];
    double y = celsius;
    double weight = 1;
    for (int at = (end - 3) * STRIDE; at <= end * STRIDE; at += STRIDE) {
      double pivot = x0;
      double a = x1;
      double b = x2;
      double c = x3;
      double added = weight * pivot * pivot;
      x0 = a - pivot * band[at + 1];
      x1 = b - pivot * band[at + 2];
      x2 = c - pivot * band[at + 3];
      x3 = 0;
      if (added > 0) {
        double inverse = 1 / (band[at] + added);
        double cos = band[at] * inverse;
        double sin = weight * pivot * inverse;
        double left = y - pivot * band[at + TARGET];
        band[at] += added;
        band[at + 1] = cos * band[at + 1] + sin * a;
        band[at + 2] = cos * band[at + 2] + sin * b;
        band[at + 3] = cos * band[at + 3] + sin * c;
        band[at + TARGET] = cos * band[at + TARGET] + sin * y;
        y = left;
        weight *= cos;
      }
    }
    rest += weight * y * y;
    readings++;
  }

  /** Adds the rows √D·U·G and their residuals, given the model and its gradient G at each end. */
  void addTo(RowBuffer buffer, double[][] ends) {
    double[] gradient = new double[ends[0].length - 1];
    int last = ends.length - 1;
    int rows = 0;
    for (int end = 0; end <= last; end++) {
      int at = end * STRIDE;
      if (band[at] > 0) {
        double root = Math.sqrt(band[at]);
        double u1 = band[at + 1];
        double u2 = band[at + 2];
        double u3 = band[at + 3];
        // Beyond the last end, U is zero.
        double[] a = ends[end];
        double[] b = ends[Math.min(end + 1, last)];
        double[] c = ends[Math.min(end + 2, last)];
        double[] d = ends[Math.min(end + 3, last)];
        for (int k = 1; k <= gradient.length; k++) {
          gradient[k - 1] = root * (a[k] + u1 * b[k] + u2 * c[k] + u3 * d[k]);
        }
        buffer.add(gradient, root * (band[at + TARGET] - a[0] - u1 * b[0] - u2 * c[0] - u3 * d[0]));
        rows++;
      }
    }
    buffer.addRest(rest, readings - rows);
  }
}
