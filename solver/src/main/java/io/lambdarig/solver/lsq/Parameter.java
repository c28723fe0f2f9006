package io.lambdarig.solver.lsq;

import java.util.OptionalDouble;

/**
 * One unknown of a least-squares problem.
 *
 * @param scale a change that counts as large, or empty to take it from the Jacobian's column. Give
 *     one where the model can be nearly blind to the unknown at a poor start
 */
public record Parameter(double start, OptionalDouble scale, double lower, double upper) {
  public Parameter {
    if (!(Double.isFinite(start) && lower <= start && start <= upper && scale.orElse(1) > 0)) {
      throw new IllegalArgumentException(
          "start is " + start + "; give a finite one within its bounds, and a positive scale.");
    }
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
