package io.lambdarig.device.run;

import java.util.Arrays;

/** One sample on its way into the {@link Journal}. A source fills the same one again and again. */
final class Row {
  double seconds;
  long unixMillis;

  /** From this row to the next, or NaN where the schedule applies. */
  double fluxWattsPerM2;

  /** NaN where missing. */
  final double[] celsius;

  final double[] ageSeconds;
  final boolean[] faulty;

  Row(int sensors) {
    celsius = new double[sensors];
    ageSeconds = new double[sensors];
    faulty = new boolean[sensors];
    clear();
  }

  void clear() {
    Arrays.fill(celsius, Double.NaN);
    Arrays.fill(ageSeconds, 0);
    Arrays.fill(faulty, false);
  }
}
