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

  /** A spike bends the series by twice its height, or by its height if it has a twin beside it. */
  private static final double LEAST_BEND = 0.75;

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
              < LEAST_BEND * leastKelvin) {
        continue;
      }
      int first = Math.max(0, Math.min(size - WINDOW, i - WINDOW / 2));
      for (int k = 0; k < WINDOW; k++) {
        seconds[k] = times.seconds(series.row(first + k)) - times.seconds(series.row(i));
      }
      double slope = slope(series, first, seconds, work);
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

  /** Siegel's repeated median: for each point the median slope to the others, then their median. */
  private static double slope(Series series, int first, double[] seconds, double[] work) {
    double[] ofPoint = new double[WINDOW];
    for (int k = 0; k < WINDOW; k++) {
      for (int other = 0, count = 0; other < WINDOW; other++) {
        if (other != k) {
          double rise = series.value(first + other) - series.value(first + k);
          work[count++] = rise / (seconds[other] - seconds[k]);
        }
      }
      ofPoint[k] = Series.median(work, WINDOW - 1);
    }
    return Series.median(ofPoint, WINDOW);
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
