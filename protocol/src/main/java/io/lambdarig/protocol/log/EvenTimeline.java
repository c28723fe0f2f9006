package io.lambdarig.protocol.log;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Times at a stated period, for a log that has none or has too coarse ones. */
final class EvenTimeline implements Timeline {
  private final double stepSeconds;
  private final Predicate<Row> isSample;
  private final Function<Row, List<String>> series;
  private final Map<List<String>, Long> samples = new HashMap<>();

  /**
   * Each series counts its own rows.
   *
   * @param stepSeconds negative if the newest row comes first
   */
  EvenTimeline(double stepSeconds, Predicate<Row> isSample, Function<Row, List<String>> series) {
    this.stepSeconds = stepSeconds;
    this.isSample = isSample;
    this.series = series;
  }

  @Override
  public double seconds(Row row) {
    return isSample.test(row)
        ? stepSeconds * (samples.merge(series.apply(row), 1L, Long::sum) - 1)
        : Double.NaN;
  }

  @Override
  public String text(Row row) {
    return "";
  }

  @Override
  public String description() {
    return "a row every " + Math.abs(stepSeconds) + " s";
  }

  @Override
  public boolean countsFromFirstRow() {
    return true;
  }
}
