package io.lambdarig.protocol.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times that are numbers. They are kept as written, unless they count from a calendar's epoch. */
final class NumericTimeline implements Timeline {
  /** Three years: more than any run or uptime, less than any Unix time since 1973. */
  private static final double EPOCH_SECONDS = 1e8;

  private static final double LARGEST = 1e20;
  private static final Pattern DATE = Pattern.compile("(?i)^(date|datum|fecha)");

  private final Column column;
  private final NumberStyles styles;
  private final Unit unit;
  private final boolean fromEpoch;
  private @Nullable BigDecimal origin;

  NumericTimeline(
      Path file,
      Column column,
      double[] sample,
      NumberStyles styles,
      LogOptions options,
      Notes notes)
      throws LogException {
    this.column = column;
    this.styles = styles;
    Unit written = column.unit().filter(known -> known.kind() == Unit.Kind.TIME).orElse(null);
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
    fromEpoch = sample.length > 0 && unit.toBase(sample[0]) > EPOCH_SECONDS;
  }

  private static Unit guess(Path file, Column column, double[] sample, Notes notes)
      throws LogException {
    double first = sample.length == 0 ? 0 : sample[0];
    for (Unit unit : List.of(Unit.SECOND, Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND)) {
      if (unit.toBase(first) > 1e9 && unit.toBase(first) < 4.2e9) { // Unix or LabVIEW time.
        notes.add(
            "%s was read as a calendar time in %s; log.time_unit says otherwise"
                .formatted(column.title(), unit.symbol()));
        return unit;
      }
    }
    boolean dayNumber = first > 30_000 && first < 80_000; // A spreadsheet's 1982 to 2119.
    if (dayNumber && column.unitText().isEmpty() && DATE.matcher(column.label()).find()) {
      notes.add(
          column.title() + " was read as a spreadsheet's day number; log.time_unit says otherwise");
      return Unit.DAY;
    }
    double[] steps = Survey.steps(sample);
    double step = steps.length == 0 ? 1 : steps[steps.length / 2];
    String doubt = null;
    if (!column.unitText().isEmpty()) {
      doubt = "is in " + Cells.quote(column.unitText()) + ", which is not a known unit of time";
    } else if (step >= 100 && Arrays.stream(sample).allMatch(time -> time == Math.rint(time))) {
      doubt = "has no unit and steps by " + (long) step + ", which may be s or ms";
    } else if (step > 0 && (step < 1e-3 || (step < 0.05 && dayNumber))) {
      doubt = "has no unit and such small steps that it may be in days, as spreadsheets keep time";
    }
    if (doubt != null) {
      throw new LogException(
          file,
          column.title() + " " + doubt,
          "Set log.time_unit to \"ms\", \"s\", \"min\", \"h\" or \"d\"");
    }
    notes.add(column.title() + " has no unit and was read in s; log.time_unit says otherwise");
    return Unit.SECOND;
  }

  @Override
  public double seconds(Row row) {
    String cell = text(row);
    double value = styles.value(cell, column.number() - 1);
    if (!(Math.abs(value) < LARGEST)) {
      return Double.NaN;
    }
    String digits = fromEpoch && value > 1 ? styles.canonical(cell, column.number() - 1) : null;
    if (digits == null) {
      return fromEpoch ? Double.NaN : unit.toBase(value);
    }
    // In decimal, since a double of 1.7e9 s has lost its last microseconds.
    BigDecimal time = new BigDecimal(digits);
    origin = origin == null ? time : origin;
    return unit.toBase(time.subtract(origin, MathContext.DECIMAL128).doubleValue());
  }

  @Override
  public String text(Row row) {
    return row.cell(column.number() - 1);
  }

  @Override
  public String description() {
    return column.title() + ", in " + unit.symbol() + (fromEpoch ? ", from the first row" : "");
  }

  @Override
  public boolean countsFromFirstRow() {
    return fromEpoch;
  }
}
