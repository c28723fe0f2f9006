package io.lambdarig.solver.crosscheck;

import java.util.OptionalDouble;

/**
 * How the interval between two rows is cut into time steps. It never depends on the unknowns.
 *
 * @param longestSeconds the user's step, or empty to follow the age of the latest jump in flux
 * @param stepsPerAge how many steps would then span that age
 */
public record Stepping(OptionalDouble longestSeconds, double stepsPerAge) {
  /** The step from now, where the rest of the interval is this long. */
  double nextSeconds(double leftSeconds, double intervalSeconds, double ageSeconds) {
    double longest = longestSeconds.orElse(Math.max(ageSeconds, intervalSeconds / 8) / stepsPerAge);
    // Rounding in the times must not add a step.
    return leftSeconds / Math.max(1, Math.ceil(leftSeconds / longest - 1e-6));
  }
}
