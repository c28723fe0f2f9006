package io.lambdarig.protocol.log;

import java.util.function.Predicate;

/** Times at a stated period, for a log that has none or has too coarse ones. */
final class EvenTimeline implements Timeline {
  private final double periodSeconds;
  private final Predicate<Row> isSample;
  private long samples;

  EvenTimeline(double periodSeconds, Predicate<Row> isSample) {
    this.periodSeconds = periodSeconds;
    this.isSample = isSample;
  }

  @Override
  public double seconds(Row row) {
    return isSample.test(row) ? periodSeconds * samples++ : Double.NaN;
  }

  @Override
  public String text(Row row) {
    return "";
  }

  @Override
  public String description() {
    return "a row every " + periodSeconds + " s";
  }

  @Override
  public boolean countsFromFirstRow() {
    return true;
  }
}
