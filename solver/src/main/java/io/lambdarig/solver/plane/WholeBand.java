package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.Coverage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Widens 95 % intervals so that they hold all along a curve at once. Each temperature's error, over
 * its σ, is a unit vector among the independent errors. If that turns through an angle L along the
 * curve, Hotelling's tube formula bounds the chance of a miss anywhere by more than c·σ:
 *
 * <pre>P(|z| > c) + (L/π)·exp(−c²/2)</pre>
 *
 * The first term falls at least as fast as the second, which gives c in closed form.
 */
final class WholeBand {
  private static final double MISSES = 0.05;

  /** A σ under this share of the largest is only rounding, as at a known value, and is skipped. */
  private static final double LEAST_SIGMA = 1e-9;

  /** The standard uncertainty of a·f(first) + b·f(second). */
  interface SigmaOfSum {
    double of(double a, double first, double b, double second);
  }

  private WholeBand() {}

  /** c over 1.96, for places along the curve that are in order and close together. */
  static double widening(List<Double> places, SigmaOfSum sigma) {
    double[] sigmas = places.stream().mapToDouble(at -> sigma.of(1, at, 0, at)).toArray();
    double least = LEAST_SIGMA * Arrays.stream(sigmas).max().orElse(0);
    int[] kept = IntStream.range(0, sigmas.length).filter(k -> sigmas[k] > least).toArray();
    double turn = 0;
    for (int k = 1; k < kept.length; k++) {
      int from = kept[k - 1];
      int to = kept[k];
      double chord = sigma.of(1 / sigmas[from], places.get(from), -1 / sigmas[to], places.get(to));
      double angle = 2 * Math.asin(Math.min(1, chord / 2));
      // An error that only changes its sign, as at a known value, is no new chance of a miss.
      turn += Math.min(angle, Math.PI - angle);
    }
    double square = Coverage.NORMAL_95 * Coverage.NORMAL_95;
    double further = turn / Math.PI * Math.exp(-square / 2);
    return Math.sqrt(1 + 2 * Math.log1p(further / MISSES) / square);
  }
}
