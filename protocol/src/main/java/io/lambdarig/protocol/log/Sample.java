package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a table's first rows show about each column. */
final class Sample {
  private final List<Line> lines;
  private final NumberStyles styles;
  private final Map<Integer, double[]> numbers = new HashMap<>();
  private final Map<Integer, double[]> steps = new HashMap<>();

  Sample(Table table) {
    lines = table.layout().sample();
    styles = table.styles();
  }

  List<Row> rows() {
    return lines.stream().map(Line::row).toList();
  }

  /** Zero for a column beyond either end. */
  int count(int column, Content wanted) {
    int count = 0;
    for (Line line : lines) {
      count += column >= 0 && line.content(column) == wanted ? 1 : 0;
    }
    return count;
  }

  boolean holdsStamps(int column) {
    return count(column, Content.STAMP) > count(column, Content.NUMBER);
  }

  boolean holdsWords(int column) {
    return count(column, Content.TEXT) + count(column, Content.STAMP)
        > count(column, Content.NUMBER);
  }

  boolean holdsNumbers(int column) {
    return count(column, Content.NUMBER) > 0 && !holdsWords(column);
  }

  /** The column's cells of this kind, from rows of readings rather than repeated headings. */
  List<String> cells(int column, Content wanted) {
    return lines.stream()
        .filter(line -> line.values() > 0 && line.content(column) == wanted)
        .map(line -> line.row().cell(column))
        .toList();
  }

  List<String> texts(int column) {
    return cells(column, Content.TEXT);
  }

  double[] numbers(int column) {
    return numbers.computeIfAbsent(
        column,
        unused ->
            cells(column, Content.NUMBER).stream()
                .mapToDouble(cell -> styles.value(cell, column))
                .filter(Double::isFinite)
                .toArray());
  }

  /** The first stamp with a clock time or, failing that, the first. */
  @Nullable Stamp stamp(int column) {
    List<String> cells = holdsStamps(column) ? cells(column, Content.STAMP) : List.of();
    return cells.stream()
        .limit(2) // Spreadsheets leave out 00:00:00.
        .map(Stamp::parse)
        .filter(Objects::nonNull)
        .min(Comparator.comparing(stamp -> stamp.clock() == null))
        .orElse(null);
  }

  boolean stampsVary(int column) {
    return cells(column, Content.STAMP).stream().distinct().count() > 1;
  }

  boolean isWhole(int column) {
    return Arrays.stream(numbers(column)).allMatch(number -> number % 1 == 0);
  }

  /** Nearly always, so that one bad time is reported at its line. */
  boolean isRising(int column) {
    double[] steps = stepsOf(column);
    return !holdsStamps(column) && steps.length > 0 && steps[steps.length / 10] > 0;
  }

  /** Whether it moves as a time does, also newest first or with several rows for each time. */
  boolean isOneWay(int column) {
    double[] steps = Arrays.stream(stepsOf(column)).filter(step -> step != 0).toArray();
    int strays = steps.length / 10;
    return isRising(column)
        || (!holdsStamps(column)
            && steps.length > 1
            && (steps[strays] > 0 || steps[steps.length - 1 - strays] < 0));
  }

  /** Leaving out a tenth of the steps at either end, the largest is under 1.25 times the least. */
  boolean isEvenlyRising(int column) {
    double[] steps = stepsOf(column);
    return isRising(column) && steps[steps.length * 9 / 10] < 1.25 * steps[steps.length / 10];
  }

  boolean isEvenlyFalling(int column) {
    double[] steps = stepsOf(column);
    return isOneWay(column)
        && steps[steps.length / 10] > 1.25 * steps[steps.length * 9 / 10]
        && steps[steps.length * 9 / 10] < 0;
  }

  boolean stepsLikeAClock(int column) {
    return isEvenlyRising(column) || isEvenlyFalling(column) || isCalendarTime(column);
  }

  /** Whether it starts at 0 or within one and a half steps of it. */
  boolean runsFromZero(int column) {
    double[] values = numbers(column);
    return isEvenlyRising(column) && values[0] >= 0 && values[0] <= 0.6 * values[1];
  }

  boolean countsRows(int column) {
    double[] steps = stepsOf(column);
    return steps.length > 0 && steps[0] == 1 && steps[steps.length - 1] == 1;
  }

  /** Unix or LabVIEW time, in any unit. */
  boolean isCalendarTime(int column) {
    return isOneWay(column) && NumericTimeline.calendarUnit(numbers(column)[0]).isPresent();
  }

  private double[] stepsOf(int column) {
    return steps.computeIfAbsent(column, unused -> steps(numbers(column)));
  }

  /** The differences between neighbours, sorted. */
  static double[] steps(double[] values) {
    double[] steps = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(steps, i -> values[i + 1] - values[i]);
    Arrays.sort(steps);
    return steps;
  }
}
