package io.lambdarig.solver.internal.verdict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds the one sensor that spoils a fit. The largest residual is no guide: a fit bends towards a
 * sensor on which it leans, and leaves the miss at its neighbours. With the leverage h, the share
 * of a reading that the fit follows, the studentised residual is
 *
 * <pre>t = r / √(1 − h)</pre>
 *
 * and t² is what χ² would fall by without that reading.
 */
public final class BadSensor {
  /** A lead in χ² that makes one sensor twenty times as likely to be at fault as the next. */
  private static final double CLEAR_LEAD = 6;

  /** A reading that the fit follows this closely is checked by no other. */
  private static final double LEAST_REDUNDANCY = 1e-9;

  private BadSensor() {}

  /**
   * A sensor's t.
   *
   * @param residual over its noise. For a series in time, their rms
   */
  public static double studentised(double residual, double leverage) {
    return 1 - leverage > LEAST_REDUNDANCY ? residual / Math.sqrt(1 - leverage) : 0;
  }

  /** The sensor that is missed most, which need not be at fault. */
  public static int furthest(double... studentised) {
    return IntStream.range(0, studentised.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(studentised[i])))
        .orElseThrow();
  }

  /**
   * The sensor without which the rest fit their noise, unless another would do nearly as well.
   *
   * @param chiSquare of the fit with all the sensors, which has this many degrees of freedom
   * @param allowance as in {@link NoiseTest#exceedsNoise}
   */
  public static OptionalInt culprit(
      double[] studentised, double chiSquare, double freedom, double allowance) {
    double[] falls = Arrays.stream(studentised).map(t -> t * t).sorted().toArray();
    int last = falls.length - 1;
    if (last < 1 || freedom < 2) {
      return OptionalInt.empty();
    }
    double rest = Math.sqrt(Math.max(0, chiSquare - falls[last]));
    return falls[last] - falls[last - 1] > CLEAR_LEAD
            && !NoiseTest.exceedsNoise(rest, freedom - 1, allowance)
        ? OptionalInt.of(furthest(studentised))
        : OptionalInt.empty();
  }
}
