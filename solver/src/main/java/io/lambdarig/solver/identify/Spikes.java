package io.lambdarig.solver.identify;

import io.lambdarig.solver.slab.Recording;
import java.util.BitSet;

/**
 * Finds isolated spikes: points far from a robust line through their neighbours, when those
 * neighbours lie close to it. A step, a corner or a smooth misfit bends the neighbours too, and is
 * kept.
 */
final class Spikes {
  /** A spike is at least this many standard deviations of the noise. */
  static final double SIGMAS = 6;

  private static final int WINDOW = 7;

  /** It is also this many times its neighbours' median distance from the line. */
  private static final double ISOLATION = 6;

  private Spikes() {}

  /**
   * The rows that hold spikes.
   *
   * @param leastKelvin the smallest departure that counts
   * @param endIsolation a further factor on the isolation of the first and last point, where a real
   *     change is easily taken for a spike
   */
  static BitSet in(Series series, Recording times, double leastKelvin, double endIsolation) {
    BitSet spikes = new BitSet();
    int size = series.size();
    double[] seconds = new double[WINDOW];
    double[] work = new double[WINDOW];
    for (int i = 0; size >= WINDOW && i < size; i++) {
      boolean atEnd = i == 0 || i == size - 1;
      if (!atEnd
          && Math.abs(series.value(i - 1) - 2 * series.value(i) + series.value(i + 1))
              < leastKelvin / 2) {
        continue;
      }
      int first = Math.max(0, Math.min(size - WINDOW, i - WINDOW / 2));
      for (int k = 0; k < WINDOW; k++) {
        seconds[k] = times.seconds(series.row(first + k)) - times.seconds(series.row(i));
      }
      for (int k = 1; k < WINDOW; k++) {
        double rise = series.value(first + k) - series.value(first + k - 1);
        work[k - 1] = rise / (seconds[k] - seconds[k - 1]);
      }
      double slope = Series.median(work, WINDOW - 1);
      for (int k = 0; k < WINDOW; k++) {
        work[k] = series.value(first + k) - slope * seconds[k];
      }
      double level = Series.median(work, WINDOW);
      for (int k = 0; k < WINDOW; k++) {
        work[k] = Math.abs(work[k] - level);
      }
      double departure = Math.abs(series.value(i) - level);
      double isolation = ISOLATION * (atEnd ? endIsolation : 1);
      if (departure > leastKelvin
          && departure > isolation * Series.median(work, WINDOW)
          && (atEnd || standsOut(series, i, series.value(i) - level, slope, seconds, first))) {
        spikes.set(series.row(i));
      }
    }
    return spikes;
  }

  /** Whether the series comes back on both sides within two points, as it does not after a step. */
  private static boolean standsOut(
      Series series, int i, double departure, double slope, double[] seconds, int first) {
    boolean before = false;
    boolean after = false;
    for (int k = Math.max(first, i - 2); k <= Math.min(first + WINDOW - 1, i + 2); k++) {
      double back = series.value(i) - (series.value(k) - slope * seconds[k - first]);
      before |= k < i && back / departure > 0.6;
      after |= k > i && back / departure > 0.6;
    }
    return before && after;
  }
}
