package io.lambdarig.protocol.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times that are numbers. They are kept as written, unless they count from a calendar's epoch. */
final class NumericTimeline implements Timeline {
  static final String UNIT_ADVICE =
      "Set log.time_unit to \"ms\", \"s\", \"min\", \"h\" or \"d\", or convert any other unit";

  /** Three years: more than any run or uptime, less than any Unix time since 1973. */
  private static final double EPOCH_SECONDS = 1e8;

  private static final double LARGEST = 1e20;
  private static final Pattern DATE = Pattern.compile("(?i)^(date|datum|fecha)");

  /** Such as (100 ms), (x10 s) or (min.sec), which no value of log.time_unit reads rightly. */
  private static final Pattern SCALED_UNIT =
      Pattern.compile(
          "(?i)[(\\[] ?(?:[x×*/]? ?(?!1 ?\\p{L})\\d[\\d.,/]* ?(?:[mµun]?s|sec|min|h)"
              + "|(?:m?s|sec|min|h) ?[x×*/] ?\\d+|(?:mm?|min|hh?)\\.(?:ss?|sec|mm?|min)) ?[)\\]]");

  private final List<Column> parts;
  private final Column column;

  /** Such as the minutes and seconds after a column of hours. */
  private final List<Column> smallerParts;

  private final NumberStyles styles;
  private final Unit unit;
  private final boolean fromEpoch;
  private @Nullable BigDecimal origin;
  private double firstSeconds = Double.NaN;

  NumericTimeline(
      Path file,
      List<Column> parts,
      double[] sample,
      NumberStyles styles,
      LogOptions options,
      Notes notes)
      throws LogException {
    this.parts = parts;
    column = parts.get(0);
    smallerParts = parts.subList(1, parts.size());
    this.styles = styles;
    Unit written = written(column).orElse(null);
    if (options.timeUnit != null) {
      unit = options.timeUnit;
      if (written != null && written != unit) {
        notes.add(
            "%s says %s, but is read in %s as log.time_unit says"
                .formatted(column.title(), written.symbol(), unit.symbol()));
      }
    } else {
      unit = written != null ? written : guess(file, column, sample, notes);
    }
    boolean timeOfDay = parts.size() > 1 && unit.toBase(1) >= Unit.HOUR.toBase(1);
    fromEpoch =
        !options.inAnyOrder
            && (timeOfDay || (sample.length > 0 && unit.toBase(sample[0]) > EPOCH_SECONDS));
  }

  private static Optional<Unit> written(Column column) {
    return column
        .unit()
        .or(() -> Unit.parse(column.name()))
        .filter(known -> known.kind() == Unit.Kind.TIME);
  }

  /** The unit in which this is a Unix or LabVIEW time of our decades. */
  static Optional<Unit> calendarUnit(double time) {
    return Stream.of(Unit.SECOND, Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND)
        .filter(unit -> unit.toBase(time) > 1e9 && unit.toBase(time) < 4.2e9)
        .findFirst();
  }

  private static Unit guess(Path file, Column column, double[] sample, Notes notes)
      throws LogException {
    double first = sample.length == 0 ? 0 : sample[0];
    Unit calendar = calendarUnit(first).orElse(null);
    if (calendar != null) {
      notes.add(
          "%s was read as a calendar time in %s; set log.time_unit to change this"
              .formatted(column.title(), calendar.symbol()));
      return calendar;
    }
    boolean dayNumber = first > 30_000 && first < 80_000; // A spreadsheet's 1982 to 2119.
    if (dayNumber && column.unitText().isEmpty() && DATE.matcher(column.label()).find()) {
      notes.add(
          column.title()
              + " was read as a spreadsheet's day number; set log.time_unit to change this");
      return Unit.DAY;
    }
    double[] steps =
        Arrays.stream(Sample.steps(sample)).map(Math::abs).filter(s -> s > 0).sorted().toArray();
    double step = steps.length == 0 ? 1 : steps[steps.length / 2];
    if (SCALED_UNIT.matcher(column.name()).find()) {
      throw new LogException(
          file,
          column.title() + " is in no plain unit of time",
          "Convert it to seconds or, if the rows are evenly spaced, set log.sample_period_s");
    }
    String doubt = null;
    if (!column.unitText().isEmpty()) {
      doubt = "is in " + Cells.quote(column.unitText()) + ", which is not a known unit of time";
    } else if (step >= 100 && Arrays.stream(sample).allMatch(time -> time == Math.rint(time))) {
      doubt = "has no unit and steps by " + (long) step + ", which may be s or ms";
    } else if (step < 1e-3 || (step < 0.05 && dayNumber)) {
      doubt = "has no unit and such small steps that it may be in days, as spreadsheets keep time";
    }
    if (doubt != null) {
      throw new LogException(file, column.title() + " " + doubt, UNIT_ADVICE);
    }
    notes.assume(
        column.title() + " has no unit and was read in s; set log.time_unit to change this");
    return Unit.SECOND;
  }

  @Override
  public double seconds(Row row) {
    double seconds = largestPart(row);
    for (Column part : smallerParts) {
      seconds +=
          written(part).orElse(Unit.SECOND).toBase(styles.value(row.cell(part), part.index()));
    }
    if (fromEpoch && !smallerParts.isEmpty() && Double.isNaN(firstSeconds)) {
      firstSeconds = seconds;
    }
    return Double.isNaN(firstSeconds) ? seconds : seconds - firstSeconds;
  }

  private double largestPart(Row row) {
    String cell = row.cell(column);
    double value = styles.value(cell, column.index());
    if (!(Math.abs(value) < LARGEST)) {
      return Double.NaN;
    }
    if (!fromEpoch) {
      return unit.toBase(value);
    }
    String digits = styles.canonical(cell, column.index());
    // Among calendar times a 0 or a 1 is no time at all, though it is a good hour or day.
    if (digits == null || (value <= 1 && smallerParts.isEmpty())) {
      return Double.NaN;
    }
    // In decimal, since a double of 1.7e9 s has lost its last microseconds.
    BigDecimal time = new BigDecimal(digits);
    origin = origin == null ? time : origin;
    return unit.toBase(time.subtract(origin, MathContext.DECIMAL128).doubleValue());
  }

  @Override
  public String text(Row row) {
    return row.joined(parts);
  }

  @Override
  public String description() {
    String rest =
        smallerParts.stream().map(p -> ", with " + p.title()).collect(Collectors.joining());
    return column.title()
        + ", in "
        + unit.symbol()
        + rest
        + (fromEpoch ? ", from the first row" : "");
  }

  @Override
  public boolean countsFromFirstRow() {
    return fromEpoch;
  }
}
