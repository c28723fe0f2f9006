package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Column.Role;
import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what each column is for, from its heading and its first cells. */
final class Survey {
  private final Path file;
  private final Layout layout;
  private final NumberStyles styles;
  private final List<Heading> headings = new ArrayList<>();
  private final Role[] roles;
  private final List<Integer> timeColumns = new ArrayList<>();

  Survey(Path file, Layout layout, NumberStyles styles, LogOptions options, Notes notes)
      throws LogException {
    this.file = file;
    this.layout = layout;
    this.styles = styles;
    readHeadings();
    roles = new Role[layout.width()];
    Arrays.setAll(roles, this::roleByItself);
    if (options.samplePeriodSeconds == null) {
      addTimeColumns(
          options.timeColumn == null
              ? findTime(notes)
              : columns().find(options.timeColumn, "log.time_column").number() - 1);
    }
    for (int column : fluxColumns(options.fluxColumn)) {
      roles[column] = Role.FLUX;
    }
  }

  Columns columns() {
    List<Column> columns = new ArrayList<>();
    for (Heading heading : headings) {
      columns.add(
          new Column(
              columns.size() + 1,
              heading.name(),
              heading.label(),
              heading.unitText(),
              Optional.ofNullable(heading.unit()),
              roles[columns.size()]));
    }
    return new Columns(file, columns);
  }

  /** One numeric column, or a stamp's parts in order: date, clock, milliseconds. */
  List<Integer> timeColumns() {
    return timeColumns;
  }

  boolean holdsStamps(int column) {
    return count(column, Content.STAMP) > count(column, Content.NUMBER);
  }

  /** The column's numbers in the table's first rows. */
  double[] numbers(int column) {
    return layout.sample().stream()
        .filter(line -> line.content(column) == Content.NUMBER)
        .mapToDouble(line -> styles.value(line.row().cell(column), column))
        .filter(Double::isFinite)
        .toArray();
  }

  private void readHeadings() {
    Row names = layout.names();
    Row units = layout.units();
    for (int i = 0; i < layout.width(); i++) {
      String name = names == null ? "" : names.cell(i);
      boolean commented = i == 0 && name.length() > 1 && "#%".indexOf(name.charAt(0)) >= 0;
      headings.add(Heading.of(commented ? name.substring(1) : name));
    }
    List<Heading> asWritten = List.copyOf(headings);
    for (int i = 0; i < headings.size(); i++) {
      Heading heading = headings.get(i);
      if (isLettered(heading, asWritten)) {
        heading = new Heading(heading.name(), heading.name(), "", null);
      }
      if (units != null && !units.cell(i).equals("Y_Unit_Label")) {
        heading = heading.withUnit(units.cell(i));
      }
      Unit typed = styles.unit(i);
      if (typed != null) {
        heading = new Heading(heading.name(), heading.label(), typed.symbol(), typed);
      }
      headings.set(i, heading);
    }
  }

  /** Probe F is not in °F if there is also a Probe E. */
  private static boolean isLettered(Heading heading, List<Heading> all) {
    if (!heading.measures(Unit.Kind.TEMPERATURE) || !heading.endsInBareLetter()) {
      return false;
    }
    String stem = heading.name().substring(0, heading.name().length() - 1);
    return all.stream()
        .anyMatch(
            other ->
                other.unit() == null
                    && other.name().length() == heading.name().length()
                    && other.name().startsWith(stem));
  }

  private Role roleByItself(int column) {
    Heading heading = headings.get(column);
    if (heading.name().toLowerCase(Locale.ROOT).endsWith(LogWriter.AGE_SUFFIX)) {
      return Role.AGE;
    }
    boolean unnamedCounter = column == 0 && heading.name().isEmpty() && layout.names() != null;
    boolean other =
        count(column, Content.TEXT) + count(column, Content.STAMP) > count(column, Content.NUMBER)
            || (heading.namesBookkeeping()
                && Arrays.stream(numbers(column)).allMatch(n -> n % 1 == 0))
            || (heading.namesTime() && !heading.label().equals("T"))
            || (unnamedCounter && isEvenlyRising(column));
    return other ? Role.OTHER : Role.CHANNEL;
  }

  private int findTime(Notes notes) throws LogException {
    List<IntPredicate> clues =
        List.of(
            i -> Heading.key(headings.get(i).name()).equals("times") && !holdsStamps(i),
            i -> headings.get(i).measures(Unit.Kind.TIME) && isRising(i) && !isMillisOfStamp(i),
            this::holdsClockTimes,
            i -> isNamedTime(i) && isRising(i),
            this::holdsStamps,
            i -> isNamedTime(i) && count(i, Content.NUMBER) + count(i, Content.TEXT) > 0);
    for (IntPredicate clue : clues) {
      int[] found = IntStream.range(0, roles.length).filter(clue).toArray();
      if (found.length > 1) {
        notes.add(
            "several columns hold times, and "
                + title(found[0])
                + " was used for all; log.time_column chooses another");
      }
      if (found.length > 0) {
        return found[0];
      }
    }
    for (int i = 0; i < Math.min(2, roles.length); i++) {
      Heading heading = headings.get(i);
      boolean counterBeforeTime = i == 0 && roles.length > 2 && countsRows(0) && runsFromZero(1);
      if (heading.unit() == null
          && !heading.namesBookkeeping()
          && !counterBeforeTime
          && (isEvenlyRising(i) || (i == 0 && layout.names() == null && isRising(i)))) {
        notes.add(title(i) + " was taken for the time; log.time_column chooses another");
        return i;
      }
    }
    throw new LogException(
        file,
        "no column of times was found",
        "Name it with log.time_column or, if the rows are evenly spaced, set log.sample_period_s");
  }

  private boolean holdsClockTimes(int column) {
    Stamp stamp = stamp(column);
    return stamp != null && stamp.clock() != null;
  }

  /** A lone T is a temperature unless it steps like a clock. */
  private boolean isNamedTime(int column) {
    Heading heading = headings.get(column);
    return heading.namesTime() && (!heading.label().equals("T") || isEvenlyRising(column));
  }

  private void addTimeColumns(int column) {
    timeColumns.add(column);
    Stamp stamp = stamp(column);
    if (stamp != null) {
      for (int other = 0; other < roles.length && timeColumns.size() == 1; other++) {
        Stamp part = stamp(other);
        if (part != null && stamp.day() == null && part.clock() == null) {
          timeColumns.add(0, other);
        } else if (part != null && stamp.clock() == null && part.day() == null) {
          timeColumns.add(other);
        }
      }
      int next = timeColumns.get(timeColumns.size() - 1) + 1;
      if (next < roles.length && isMillisOfStamp(next)) {
        timeColumns.add(next);
      }
    }
    timeColumns.forEach(index -> roles[index] = Role.TIME);
  }

  /** Graphtec loggers give each stamp's milliseconds a column of their own. */
  private boolean isMillisOfStamp(int column) {
    return column > 0
        && headings.get(column).name().equalsIgnoreCase("ms")
        && holdsStamps(column - 1)
        && Arrays.stream(numbers(column)).allMatch(millis -> millis < 1000);
  }

  private int[] fluxColumns(@Nullable String stated) throws LogException {
    if (stated != null) {
      return stated.equalsIgnoreCase(LogOptions.NO_COLUMN)
          ? new int[0]
          : new int[] {columns().find(stated, "log.flux_column").number() - 1};
    }
    List<IntPredicate> clues =
        List.of(
            i -> Heading.key(headings.get(i).name()).equals("fluxwm2"),
            i -> roles[i] == Role.CHANNEL && headings.get(i).namesFlux(),
            i -> roles[i] == Role.CHANNEL && headings.get(i).namesPower());
    return clues.stream()
        .map(clue -> IntStream.range(0, roles.length).filter(clue).toArray())
        .filter(found -> found.length > 0)
        .findFirst()
        .orElse(new int[0]);
  }

  private @Nullable Stamp stamp(int column) {
    for (Line line : holdsStamps(column) ? layout.sample() : List.<Line>of()) {
      if (line.content(column) == Content.STAMP) {
        return Stamp.parse(line.row().cell(column));
      }
    }
    return null;
  }

  private int count(int column, Content wanted) {
    int count = 0;
    for (Line line : layout.sample()) {
      count += line.content(column) == wanted ? 1 : 0;
    }
    return count;
  }

  /** Nearly always, so that one bad time is reported at its line. */
  private boolean isRising(int column) {
    double[] steps = steps(numbers(column));
    return !holdsStamps(column) && steps.length > 0 && steps[steps.length / 10] > 0;
  }

  private boolean isEvenlyRising(int column) {
    double[] steps = steps(numbers(column));
    return isRising(column) && steps[steps.length * 9 / 10] < 1.25 * steps[steps.length / 10];
  }

  private boolean runsFromZero(int column) {
    double[] values = numbers(column);
    return isEvenlyRising(column) && values[0] >= 0 && values[0] <= 0.6 * values[1];
  }

  private boolean countsRows(int column) {
    double[] steps = steps(numbers(column));
    return steps.length > 0 && steps[0] == 1 && steps[steps.length - 1] == 1;
  }

  /** The differences between neighbours, sorted. */
  static double[] steps(double[] values) {
    double[] steps = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(steps, i -> values[i + 1] - values[i]);
    Arrays.sort(steps);
    return steps;
  }

  private String title(int column) {
    return columns().all().get(column).title();
  }
}
