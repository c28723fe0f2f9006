package io.lambdarig.solver.internal.noise;

import io.lambdarig.solver.slab.Recording;
import java.util.BitSet;

/**
 * Finds isolated spikes: points far from a robust line through their neighbours, when those
 * neighbours lie close to it. A step, a corner or a smooth misfit bends the neighbours too, and is
 * kept.
 *
 * @param window the points that the line goes through
 * @param sloped false for a level line
 * @param firstIsolation how many times its neighbours' median distance from the line the first
 *     point must be. At the ends, a real change is easily taken for a spike
 */
public record Spikes(int window, boolean sloped, double firstIsolation, double lastIsolation) {
  /** A spike is at least this many standard deviations of the noise. */
  public static final double SIGMAS = 6;

  public static final Spikes IN_READINGS = new Spikes(7, true, 30, 30);
  public static final Spikes IN_RESIDUALS = new Spikes(7, true, 18, 18);

  /** Where the model fits, residuals are level. That shows up spikes in a cluster, and the last. */
  public static final Spikes IN_LEVEL_RESIDUALS = new Spikes(15, false, 18, 9);

  /** The isolation of a point between the ends. */
  private static final double ISOLATION = 6;

  /** A spike bends the series by twice its height, or by its height if it has a twin beside it. */
  private static final double LEAST_BEND = 0.75;

  /**
   * The rows that hold spikes.
   *
   * @param leastKelvin the smallest departure that counts
   */
  public BitSet find(Series series, Recording times, double leastKelvin) {
    BitSet spikes = new BitSet();
    int size = series.size();
    double[] seconds = new double[window];
    double[] work = new double[window];
    for (int i = 0; size >= window && i < size; i++) {
      boolean atEnd = i == 0 || i == size - 1;
      if (!atEnd
          && Math.abs(series.value(i - 1) - 2 * series.value(i) + series.value(i + 1))
              < LEAST_BEND * leastKelvin) {
        continue;
      }
      int first = Math.max(0, Math.min(size - window, i - window / 2));
      for (int k = 0; k < window; k++) {
        seconds[k] = times.seconds(series.row(first + k)) - times.seconds(series.row(i));
      }
      if ((i - first == window / 2 && !leavesAChord(series, first, seconds, leastKelvin))
          || (!sloped && !leavesANeighbour(series, first, i, leastKelvin))) {
        continue;
      }
      double slope = sloped ? slope(series, first, seconds, work) : 0;
      for (int k = 0; k < window; k++) {
        work[k] = series.value(first + k) - slope * seconds[k];
      }
      double level = Series.median(work, window);
      for (int k = 0; k < window; k++) {
        work[k] = Math.abs(work[k] - level);
      }
      double departure = series.value(i) - level;
      double isolation = i == 0 ? firstIsolation : atEnd ? lastIsolation : ISOLATION;
      if (Math.abs(departure) > Math.max(leastKelvin, isolation * Series.median(work, window))
          && standsOut(series, i, departure, slope, seconds, first)) {
        spikes.set(series.row(i));
      }
    }
    return spikes;
  }

  /**
   * Whether the window's middle point is this far from any chord between a point before it and one
   * after. If not, it cannot be that far from a line that has half the points on either side, and
   * the medians are spared.
   */
  private boolean leavesAChord(Series series, int first, double[] seconds, double leastKelvin) {
    double middle = series.value(first + window / 2);
    for (int j = 0; j < window / 2; j++) {
      double overEarlier = middle - series.value(first + j);
      for (int k = window / 2 + 1; k < window; k++) {
        double overLater = middle - series.value(first + k);
        if (Math.abs(overEarlier * seconds[k] - overLater * seconds[j])
            > leastKelvin * (seconds[k] - seconds[j])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a point is this far from any other in its window, as it must be from their median. */
  private boolean leavesANeighbour(Series series, int first, int i, double leastKelvin) {
    for (int k = first; k < first + window; k++) {
      if (Math.abs(series.value(i) - series.value(k)) > leastKelvin) {
        return true;
      }
    }
    return false;
  }

  /** Siegel's repeated median: for each point the median slope to the others, then their median. */
  private double slope(Series series, int first, double[] seconds, double[] work) {
    double[] ofPoint = new double[window];
    for (int k = 0; k < window; k++) {
      for (int other = 0, count = 0; other < window; other++) {
        if (other != k) {
          double rise = series.value(first + other) - series.value(first + k);
          work[count++] = rise / (seconds[other] - seconds[k]);
        }
      }
      ofPoint[k] = Series.median(work, window - 1);
    }
    return Series.median(ofPoint, window);
  }

  /** Whether the series comes back within two points on each side, as it does not after a step. */
  private boolean standsOut(
      Series series, int i, double departure, double slope, double[] seconds, int first) {
    boolean before = i == 0;
    boolean after = i == series.size() - 1;
    for (int k = Math.max(first, i - 2); k <= Math.min(first + window - 1, i + 2); k++) {
      double back = series.value(i) - (series.value(k) - slope * seconds[k - first]);
      before |= k < i && back / departure > 0.6;
      after |= k > i && back / departure > 0.6;
    }
    return before && after;
  }
}
