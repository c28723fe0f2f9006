package io.lambdarig.solver.internal.noise;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One sensor's readings or residuals with the gaps closed, and the measures of their scatter. */
public final class Series {
  /** The median of |N(0, 1)|. */
  private static final double MEDIAN_DEVIATION = 0.6745;

  /** A median is as good from this many points as from more. */
  private static final int MOST_FOR_MEDIAN = 4096;

  private final int[] rows;
  private final double[] values;
  private final int size;

  /** Takes the values of the first rows, leaving out NaN. */
  public Series(int rowCount, IntToDoubleFunction valueOfRow) {
    rows = new int[rowCount];
    values = new double[rowCount];
    int count = 0;
    for (int row = 0; row < rowCount; row++) {
      double value = valueOfRow.applyAsDouble(row);
      if (!Double.isNaN(value)) {
        rows[count] = row;
        values[count++] = value;
      }
    }
    size = count;
  }

  public int size() {
    return size;
  }

  int row(int index) {
    return rows[index];
  }

  public double value(int index) {
    return values[index];
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }

  /** The white noise, from the median second difference, which neither trend nor spikes move. */
  public double robustNoise() {
    if (size < 3) {
      return 0;
    }
    int stride = 1 + size / MOST_FOR_MEDIAN;
    double[] bends = new double[(size - 3) / stride + 1];
    for (int k = 0; k < bends.length; k++) {
      int i = k * stride;
      bends[k] = Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]);
    }
    return median(bends, bends.length) / (MEDIAN_DEVIATION * Math.sqrt(6));
  }

  /** The step of an instrument that rounds so coarsely that readings repeat; otherwise zero. */
  public double quantum() {
    int repeats = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int i = 1; i < size; i++) {
      double step = Math.abs(values[i] - values[i - 1]);
      repeats += step == 0 ? 1 : 0;
      least = step > 0 ? Math.min(least, step) : least;
      greatest = Math.max(greatest, Math.abs(values[i] - values[0]));
    }
    // A single jump in a level series is a signal or a spike, not a step of the instrument.
    return repeats > size / 10 && greatest > 2.5 * least ? least : 0;
  }

  /** The median of the first entries, which it reorders. */
  public static double median(double[] values, int count) {
    int upper = count / 2;
    select(values, count, upper);
    double lower = values[(count - 1) / 2];
    for (int i = 0; count % 2 == 0 && i < upper; i++) {
      lower = values[i] > lower ? values[i] : lower;
    }
    return (lower + values[upper]) / 2;
  }

  /** Hoare's selection: puts the entry of this rank in its place, with none greater before it. */
  private static void select(double[] values, int count, int rank) {
    for (int low = 0, high = count - 1; low < high; ) {
      double pivot = values[rank];
      int up = low;
      int down = high;
      while (up <= down) {
        while (values[up] < pivot) {
          up++;
        }
        while (values[down] > pivot) {
          down--;
        }
        if (up <= down) {
          double held = values[up];
          values[up++] = values[down];
          values[down--] = held;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
  }
}
