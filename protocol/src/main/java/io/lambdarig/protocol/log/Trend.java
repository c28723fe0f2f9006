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
    int falls = 0;
    int ties = 0;
    int rises = 0;
    double before = Double.NaN;
    try {
      for (Row row : rows) {
        double now = timeline.seconds(row);
        falls += now < before ? 1 : 0;
        ties += now == before ? 1 : 0;
        rises += now > before ? 1 : 0;
        before = Double.isNaN(now) ? before : now;
      }
    } catch (LogException reportedWhenItsRowIsRead) {
      // The rows before it show the trend.
    }
    return new Trend(falls > 1 && falls > 3 * rises, 5 * ties >= falls + ties + rises);
  }
}
