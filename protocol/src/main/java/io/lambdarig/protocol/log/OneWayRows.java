package io.lambdarig.protocol.log;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Holds the rows to strictly rising time, or to falling time in a log that is newest first. */
final class OneWayRows implements TimedRows {
  private static final double HOUR = 3600;

  private final Path file;
  private final TimedRows rows;
  private final Timeline timeline;
  private final Trend trend;
  private final Asides asides;
  private final Notes notes;
  private @Nullable Timed before;
  private double stepSeconds = Double.NaN;

  OneWayRows(
      Path file, TimedRows rows, Timeline timeline, Trend trend, Asides asides, Notes notes) {
    this.file = file;
    this.rows = rows;
    this.timeline = timeline;
    this.trend = trend;
    this.asides = asides;
    this.notes = notes;
  }

  @Override
  public @Nullable Timed next() throws LogException {
    for (Timed now = rows.next(); now != null; now = rows.next()) {
      Timed last = before;
      double step =
          last == null ? Double.NaN : (now.seconds() - last.seconds()) * (trend.falling() ? -1 : 1);
      if (last == null || step > 0) {
        before = now;
        stepSeconds = step;
        return now;
      }
      if (step < 0) {
        throw turnsRound(last.row(), now.row(), step);
      }
      if (!now.row().cells().equals(last.row().cells()) && asides.holdsReadings(now.row())) {
        throw new LogException(
            file,
            now.row().line(),
            "the time " + quoted(now.row()) + " is also that of line " + last.row().line(),
            trend.coarse()
                ? "If the rows are evenly spaced and their times too coarse, set"
                    + " log.sample_period_s; if another column has finer times, log.time_column"
                : "Delete one of the rows");
      }
      notes.add(now.row().line(), "skipped, as it repeats the row before");
    }
    return null;
  }

  /** Even spacing mends a change of the clocks, but would join two runs into one. */
  private LogException turnsRound(Row last, Row now, double step) {
    double lost = stepSeconds - step;
    boolean clocksChanged =
        timeline.countsFromFirstRow()
            && (Math.abs(lost - HOUR) <= stepSeconds / 2
                || Math.abs(lost - 12 * HOUR) <= stepSeconds / 2);
    String turn = trend.falling() ? "forward" : "back";
    String problem = "the time goes " + turn + " from " + quoted(last) + " to " + quoted(now);
    if (clocksChanged) {
      return new LogException(
          file,
          now.line(),
          problem,
          "If only the clocks changed and the rows are evenly spaced, set log.sample_period_s");
    }
    return now.line() > last.line() + 1
        ? new LogException(
            file, now.line(), "a second table starts here, as " + problem, "Keep one in the file")
        : new LogException(
            file, now.line(), problem, "Keep one run in the file, with its rows in order of time");
  }

  private String quoted(Row row) {
    return Cells.quote(timeline.text(row));
  }

  @Override
  public void close() {
    rows.close();
  }
}
