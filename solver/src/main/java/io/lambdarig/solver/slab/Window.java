package io.lambdarig.solver.slab;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stretches of a recording whose readings are scored. The model still runs from the first row,
 * and a face that follows a sensor still takes all of its readings.
 */
public final class Window {
  /** Every row. */
  public static final Window ALL = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Each stretch's start, then its end. Both are inside it. */
  private final double[] seconds;

  private Window(double[] seconds) {
    this.seconds = seconds;
  }

  /** One stretch, in the recording's own time. */
  public static Window of(double fromSeconds, double toSeconds) {
    Require.that(
        fromSeconds < toSeconds,
        "The window",
        fromSeconds + " to " + toSeconds + " s",
        "give the earlier time first");
    return new Window(new double[] {fromSeconds, toSeconds});
  }

  /** These stretches and the other's. They may overlap. */
  public Window and(Window other) {
    double[] both = Arrays.copyOf(seconds, seconds.length + other.seconds.length);
    System.arraycopy(other.seconds, 0, both, seconds.length, other.seconds.length);
    return new Window(both);
  }

  public boolean contains(double atSeconds) {
    for (int k = 0; k < seconds.length; k += 2) {
      if (atSeconds >= seconds[k] && atSeconds <= seconds[k + 1]) {
        return true;
      }
    }
    return false;
  }

  /** When the last stretch ends. */
  public double endSeconds() {
    double end = Double.NEGATIVE_INFINITY;
    for (int k = 1; k < seconds.length; k += 2) {
      end = Math.max(end, seconds[k]);
    }
    return end;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Window that && Arrays.equals(seconds, that.seconds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(seconds);
  }

  @Override
  public String toString() {
    return Arrays.toString(seconds);
  }
}
