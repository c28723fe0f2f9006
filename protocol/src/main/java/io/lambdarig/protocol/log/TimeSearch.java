package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the columns that together give a row its time. */
final class TimeSearch {
  private static final Pattern FRACTION =
      Pattern.compile("(frac(tion|tional)?|sub)(of)?(s|secs?|seconds?)?|(secs?|seconds?)frac.*");
  private static final Pattern PLAIN_NAME =
      Pattern.compile("t|time|zeit|timestamp|elapsed(time)?|timeelapsed|(flow|simulation)time");
  private static final Pattern COUNTDOWN = Pattern.compile(".*(remain|left|countdown|togo|rest).*");

  /** InfluxDB repeats the bounds of its query in every row. */
  private static final Pattern BOUND = Pattern.compile("_(start|stop)");

  private static final List<Unit> CLOCK_FIELDS =
      List.of(Unit.DAY, Unit.HOUR, Unit.MINUTE, Unit.SECOND);

  private final Sample sample;
  private final Headings headings;
  private final boolean headed;

  TimeSearch(Sample sample, Headings headings, boolean headed) {
    this.sample = sample;
    this.headings = headings;
    this.headed = headed;
  }

  /** The columns that pass the best clue that any does; empty if none says that it is a time. */
  List<Integer> named() {
    return Clues.best(
        columns().filter(this::mayBeTheTime).boxed().toList(),
        i -> heading(i).isSpellingOf(LogWriter.TIME) && !sample.holdsStamps(i),
        i -> hasTimeUnit(i) && (isClearlyTime(i) ? sample.isOneWay(i) : sample.isEvenlyRising(i)),
        i -> holdsClockTimes(i) && sample.stampsVary(i),
        i -> isClearlyTime(i) && sample.isOneWay(i) && !sample.countsRows(i),
        i -> isClearlyTime(i) && sample.isOneWay(i),
        this::isShortForTime,
        this::holdsClockTimes,
        sample::holdsStamps,
        i -> hasTimeUnit(i) && sample.isRising(i) && !isStatistic(i),
        i -> (isClearlyTime(i) || heading(i).label().equals("t")) && isFilled(i),
        i -> heading(i).lacksUnit() && !isCounter(i) && sample.isCalendarTime(i));
  }

  boolean isPlainlyNamed(int column) {
    return PLAIN_NAME.matcher(Heading.key(heading(column).label())).matches();
  }

  /** Whether two columns of numbers span times that differ by more than their jitter explains. */
  boolean differInPace(int one, int other) {
    int rows = sample.numbers(one).length;
    if (rows < 3 || rows != sample.numbers(other).length) {
      return false;
    }
    double span = spanSeconds(one);
    return Math.abs(spanSeconds(other) - span) > span * Math.max(0.02, 1.0 / rows);
  }

  private double spanSeconds(int column) {
    double[] times = sample.numbers(column);
    Unit written = heading(column).unit();
    Unit unit =
        written != null ? written : NumericTimeline.calendarUnit(times[0]).orElse(Unit.SECOND);
    return unit.toBase(Math.abs(times[times.length - 1] - times[0]));
  }

  /** A leading column that steps as a time would. */
  OptionalInt guessed() {
    boolean counterFirst = headings.size() > 2 && sample.countsRows(0) && sample.runsFromZero(1);
    return columns()
        .limit(2)
        .filter(
            i -> isTimeOfStep(i) || (heading(i).lacksUnit() && !isCounter(i) && mayBeTheTime(i)))
        .filter(i -> i > 0 || !counterFirst)
        .filter(i -> sample.isEvenlyRising(i) || (i == 0 && !headed && leadsBareRows()))
        .findFirst();
  }

  /** A "timestep" of 0, 2, 4 counts no rows. Fluent's "Time Step" does, if only every other one. */
  private boolean isTimeOfStep(int column) {
    return heading(column).namesStep()
        && !heading(column).name().equals("Time Step")
        && sample.isEvenlyRising(column)
        && !sample.countsRows(column);
  }

  /**
   * Whether the first column moves as a time does. It may repeat a value only if the next column
   * has names, as in long format.
   */
  private boolean leadsBareRows() {
    return sample.isRising(0)
        || sample.isEvenlyFalling(0)
        || (sample.isOneWay(0) && headings.size() > 2 && sample.holdsWords(1));
  }

  private boolean mayBeTheTime(int column) {
    Heading heading = heading(column);
    return !(heading.namesStep() && sample.isWhole(column))
        && !BOUND.matcher(heading.name()).matches()
        && !(COUNTDOWN.matcher(Heading.key(heading.label())).matches() && !sample.isRising(column))
        && !(column > 0
            && isFraction(column)
            && (sample.holdsStamps(column - 1) || !sample.isOneWay(column)));
  }

  /** A counter, an alarm or a status. */
  boolean isCounter(int column) {
    Heading heading = heading(column);
    return (heading.namesBookkeeping() || heading.namesStep()) && sample.isWhole(column);
  }

  /** Whether a heading only seems to have a unit of time, as "Front (Min)" and "Probe (H)" do. */
  boolean isStatistic(int column) {
    return hasTimeUnit(column)
        && !isClearlyTime(column)
        && heading(column).unitText().matches("(?i:min|std)\\.?|[A-Z]");
  }

  /** A column that was not chosen, yet is no reading either. */
  boolean isAnotherTime(int column) {
    return isClearlyTime(column)
        || hasTimeUnit(column)
        || heading(column).name().matches("(?i)year|month")
        || isFraction(column)
        || (heading(column).lacksUnit() && sample.isCalendarTime(column))
        || (heading(column).namesTime() && sample.runsFromZero(column));
  }

  /** T and Ts are temperatures unless they step like a clock, where t and ts need only rise. */
  private boolean isShortForTime(int column) {
    Heading heading = heading(column);
    if (!heading.namesTime() || heading.unit() != null || !sample.isOneWay(column)) {
      return false;
    }
    return heading.label().matches("t|ts|tt|(?i:temps)")
        || sample.stepsLikeAClock(column)
        || (sample.numbers(column)[0] == 0 && !heading.label().equals("T"));
  }

  /** The chosen column and those that complete it, from the largest part to the smallest. */
  List<Integer> partsAround(int column) {
    Stamp stamp = sample.stamp(column);
    List<Integer> parts =
        new ArrayList<>(stamp == null ? clockFields(column) : dateAndClock(column, stamp));
    int last = parts.get(parts.size() - 1);
    List<String> halves = last + 1 < headings.size() ? sample.texts(last + 1) : List.of();
    if (stamp != null
        && !halves.isEmpty()
        && halves.stream().allMatch(StampTimeline::isHalfOfDay)) {
      parts.add(last + 1);
    }
    int next = Collections.max(parts) + 1;
    boolean wholeSeconds =
        stamp == null
            ? sample.isWhole(last) && !sample.holdsWords(last) && isInSeconds(last)
            : sample.cells(last, Content.STAMP).stream()
                .noneMatch(c -> c.matches(".*:\\d+[.,]\\d*[1-9].*"));
    columns()
        .filter(i -> wholeSeconds && !parts.contains(i) && isFraction(i))
        // Elsewhere in the row, a column named ms may be how long the logger's loop took.
        .filter(i -> i == next || namesFraction(heading(i)) || repeats(last))
        .filter(
            i -> (stamp != null && i == next) || !sample.isOneWay(i) || heading(i).unit() == null)
        .findFirst()
        .ifPresent(parts::add);
    return parts;
  }

  /** Whether a third of the rows or more repeat a time, which then needs a finer part. */
  private boolean repeats(int column) {
    List<String> cells =
        sample.cells(column, sample.holdsStamps(column) ? Content.STAMP : Content.NUMBER);
    return 3 * cells.stream().distinct().count() <= 2L * cells.size();
  }

  private boolean isInSeconds(int column) {
    return heading(column).unit() == null || heading(column).unit() == Unit.SECOND;
  }

  private List<Integer> dateAndClock(int column, Stamp stamp) {
    for (int other = 0; other < headings.size(); other++) {
      Stamp part = sample.stamp(other);
      if (part != null && stamp.day() == null && part.clock() == null) {
        return List.of(other, column);
      } else if (part != null && stamp.clock() == null && part.day() == null) {
        return List.of(column, other);
      }
    }
    return List.of(column);
  }

  /** Columns named Hour, Minute and Second, as a board prints its real-time clock. */
  private List<Integer> clockFields(int column) {
    List<Integer> fields = new ArrayList<>();
    for (Unit unit : CLOCK_FIELDS) {
      columns()
          .filter(i -> Unit.parse(heading(i).name()).orElse(null) == unit && sample.holdsNumbers(i))
          .filter(i -> unit == Unit.SECOND || sample.isWhole(i))
          .filter(i -> Arrays.stream(sample.numbers(i)).allMatch(n -> n >= 0 && n <= 60))
          .findFirst()
          .ifPresent(fields::add);
    }
    return fields.size() > 1 && fields.contains(column) ? fields : List.of(column);
  }

  /** The part of a second that some loggers give a column of its own. */
  private boolean isFraction(int column) {
    Heading heading = heading(column);
    Unit unit = heading.unit() == null ? Unit.SECOND : heading.unit();
    boolean named =
        namesFraction(heading)
            || (hasTimeUnit(column)
                && unit.toBase(1) < 1
                && Unit.parse(heading.name()).isPresent());
    return named
        && sample.holdsNumbers(column)
        && Arrays.stream(sample.numbers(column)).allMatch(n -> n >= 0 && unit.toBase(n) < 1);
  }

  static boolean namesFraction(Heading heading) {
    return FRACTION.matcher(Heading.key(heading.label())).matches();
  }

  private boolean holdsClockTimes(int column) {
    Stamp stamp = sample.stamp(column);
    return stamp != null && stamp.clock() != null;
  }

  private boolean isFilled(int column) {
    return sample.count(column, Content.NUMBER) + sample.count(column, Content.TEXT) > 0;
  }

  private boolean hasTimeUnit(int column) {
    return heading(column).measures(Unit.Kind.TIME);
  }

  private boolean isClearlyTime(int column) {
    return heading(column).namesTimeClearly();
  }

  private Heading heading(int column) {
    return headings.get(column);
  }

  private IntStream columns() {
    return IntStream.range(0, headings.size());
  }
}
