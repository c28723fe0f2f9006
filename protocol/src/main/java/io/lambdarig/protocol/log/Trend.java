package io.lambdarig.protocol.log;

import java.util.List;

/**
 * How the time moves over a table's first rows.
 *
 * @param falling whether the newest row comes first
 * @param coarse whether rows often share a time
 */
record Trend(boolean falling, boolean coarse) {
  static final Trend RISING = new Trend(false, false);

  /** Uses up the timeline. */
  static Trend of(List<Row> rows, Timeline timeline) {
    int[] steps = new int[3];
    double before = Double.NaN;
    try {
      for (Row row : rows) {
        double now = timeline.seconds(row);
        if (!Double.isNaN(now - before)) {
          steps[1 + (int) Math.signum(now - before)]++;
        }
        before = Double.isNaN(now) ? before : now;
      }
    } catch (LogException reportedWhenItsRowIsRead) {
      // The rows before it show the trend.
    }
    int all = steps[0] + steps[1] + steps[2];
    return new Trend(steps[0] > 1 && steps[0] > 3 * steps[2], 5 * steps[1] >= all);
  }
}
