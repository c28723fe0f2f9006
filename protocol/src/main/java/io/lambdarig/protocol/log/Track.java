package io.lambdarig.protocol.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the time and the reading move along some of a table's rows. */
final class Track {
  private static final int STEPS_KEPT = 64;

  private final List<Double> steps = new ArrayList<>();
  private int rises;
  private int falls;
  private int ties;
  private @Nullable Row turn;
  private double lastSeconds = Double.NaN;
  private double lastValue = Double.NaN;
  int rows;
  double earliestSeconds = Double.POSITIVE_INFINITY;
  double latestSeconds = Double.NEGATIVE_INFINITY;

  /** The sum of the reading's steps, up or down. */
  double travel;

  /** The first row that has a number, which shows the unit. */
  @Nullable Row firstReading;

  int numbers;

  void add(Timed timed, double value) {
    double step = timed.seconds() - lastSeconds;
    rises += step > 0 ? 1 : 0;
    falls += step < 0 ? 1 : 0;
    ties += step == 0 ? 1 : 0;
    boolean within = timed.seconds() >= earliestSeconds && timed.seconds() <= latestSeconds;
    if (turn == null && step != 0 && within) {
      turn = timed.row();
    }
    if (Math.abs(step) > 0 && steps.size() < STEPS_KEPT) {
      steps.add(Math.abs(step));
    }
    lastSeconds = timed.seconds();
    earliestSeconds = Math.min(earliestSeconds, lastSeconds);
    latestSeconds = Math.max(latestSeconds, lastSeconds);
    rows++;
    if (!Double.isNaN(value)) {
      travel += numbers++ == 0 ? 0 : Math.abs(value - lastValue);
      lastValue = value;
      firstReading = firstReading == null ? timed.row() : firstReading;
    }
  }

  /** The steps that do not go the way of most. */
  int disorder() {
    return ties + Math.min(rises, falls);
  }

  /** Where the time starts again; null if it does not, or if the rows are in no order at all. */
  @Nullable Row secondRun() {
    return 5 * Math.min(rises, falls) <= rows ? turn : null;
  }

  /** The usual time between two rows; infinite if there is only one. */
  double periodSeconds() {
    return steps.stream()
        .sorted()
        .skip(steps.size() / 2)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
