package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Stamp.Clock;
import io.lambdarig.protocol.log.Stamp.Day;
import io.lambdarig.protocol.log.Stamp.Form;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Times that are dates or clock times, counted from the first row. Whether the day or the month
 * comes first is left open until it matters, which for most runs is never.
 */
final class StampTimeline implements Timeline {
  private static final long HOUR = 3600;
  private static final long DAY = 24 * HOUR;

  /** Swapping the day and the month puts at least this many days between neighbouring dates. */
  private static final long MONTH_DAYS = 27;

  private static final Clock MIDNIGHT = new Clock(0, 0, Form.FULL);

  private final Path file;
  private final Source source;
  private final List<Column> parts;
  private final @Nullable Unit firstField;
  private final Notes notes;
  private final boolean orderIsStated;
  private final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
  private @Nullable Day previousDay;
  private @Nullable Clock previousClock;
  private long wholeSeconds;
  private long previousStep;
  private long longestStep;
  private int firstNanos;

  StampTimeline(Path file, Source source, List<Column> parts, LogOptions options, Notes notes) {
    this.file = file;
    this.source = source;
    this.parts = parts;
    this.notes = notes;
    firstField = options.timeUnit != null ? options.timeUnit : firstField(parts.get(0));
    orderIsStated = options.dateOrder != null;
    if (options.dateOrder != null) {
      orders.retainAll(Set.of(options.dateOrder));
    }
  }

  private static @Nullable Unit firstField(Column column) {
    String heading = (column.name() + column.unitText()).toLowerCase(Locale.ROOT);
    if (heading.contains("h:m")) {
      return Unit.HOUR;
    }
    return heading.contains("m:s") || heading.contains("min:s") ? Unit.MINUTE : null;
  }

  @Override
  public double seconds(Row row) throws LogException {
    Stamp stamp = stamp(row);
    if (stamp == null) {
      return Double.NaN;
    }
    Clock clock = clock(row, stamp);
    Day day = stamp.day();
    if (day != null && !day.equals(previousDay)) {
      keepOrdersThatFit(row, day);
    }
    if (previousClock == null) {
      firstNanos = clock.nanos();
    } else {
      long step = clock.seconds() - previousClock.seconds();
      step +=
          day != null && previousDay != null
              ? DAY * daysBetween(row, previousDay, day, step)
              : wrap(previousClock, clock);
      if (previousStep < 600 && Math.abs(step - HOUR - previousStep) <= 2 && wholeSeconds > 0) {
        notes.add(
            row.line(),
            "the time jumps by an hour; if only the clocks changed, set log.sample_period_s");
      }
      checkJump(row, step);
      previousStep = step;
      longestStep = Math.max(longestStep, Math.abs(step));
      wholeSeconds += step;
    }
    previousClock = clock;
    previousDay = day;
    return (wholeSeconds * 1e9 + (clock.nanos() - firstNanos)) / 1e9;
  }

  /** A log of minutes that leaps by a month while its clock runs on has its date misread. */
  private void checkJump(Row row, long step) throws LogException {
    long days = Math.round((double) step / DAY);
    if (Math.abs(days) < MONTH_DAYS || longestStep == 0 || longestStep > HOUR) {
      return;
    }
    if (Math.abs(step - days * DAY) <= 3 * longestStep) {
      throw new LogException(
          file,
          row.line(),
          "the date jumps by "
              + days
              + " days at "
              + Cells.quote(text(row))
              + " while the clock runs on",
          "Check the order of day and month; if the rows are evenly spaced, log.sample_period_s"
              + " replaces their times"
              + (orderIsStated ? ", or correct log.date_order" : ""));
    }
    notes.add(row.line(), "the time jumps by a month or more");
  }

  /** Puts the row's date, clock time, AM or PM and fraction of a second together. */
  private @Nullable Stamp stamp(Row row) {
    Day day = null;
    Clock clock = null;
    for (int i = 0; i < parts.size(); i++) {
      Column part = parts.get(i);
      String cell = row.cell(part);
      if (i + 1 < parts.size() && isHalfOfDay(row.cell(parts.get(i + 1)))) {
        cell += " " + row.cell(parts.get(++i));
      }
      double fraction =
          clock == null
              ? Double.NaN
              : part.unit().orElse(Unit.SECOND).toBase(Numeral.plain(cell.replace(',', '.'), '.'));
      Stamp stamp = Stamp.parse(cell);
      if (clock != null && fraction >= 0 && fraction < 1) {
        clock = new Clock(clock.seconds(), (int) Math.round(fraction * 1e9), clock.form());
      } else if (stamp == null) {
        return null;
      } else {
        day = day == null ? stamp.day() : day;
        clock = stamp.clock() == null ? clock : stamp.clock();
      }
    }
    return new Stamp(day, clock);
  }

  static boolean isHalfOfDay(String cell) {
    String key = cell.length() <= 4 ? Heading.key(cell) : "";
    return key.equals("am") || key.equals("pm");
  }

  private Clock clock(Row row, Stamp stamp) throws LogException {
    Clock clock = stamp.clock();
    if (clock == null) {
      return MIDNIGHT; // Spreadsheets leave out 00:00:00.
    }
    if (clock.form() != Form.TWO_FIELDS || stamp.day() != null || firstField == Unit.HOUR) {
      return clock;
    }
    if (firstField == Unit.MINUTE) {
      return new Clock(clock.seconds() / 60, 0, Form.MINUTES_AND_SECONDS);
    }
    throw new LogException(
        file,
        row.line(),
        Cells.quote(text(row)) + " may be hours and minutes, or minutes and seconds",
        "Set log.time_unit to \"h\" or \"min\", the unit of its first field");
  }

  /** What to add where a clock without a date comes round, in either direction. */
  private static long wrap(Clock before, Clock now) {
    long back = before.seconds() - now.seconds();
    long round = now.form() == Form.MINUTES_AND_SECONDS ? HOUR : DAY;
    if (round == DAY && before.seconds() / HOUR == 12 && now.seconds() / HOUR == 1) {
      return DAY / 2; // A 12-hour clock without AM and PM.
    }
    return Math.abs(back) > round * 3 / 4 && Math.abs(back) < round ? Long.signum(back) * round : 0;
  }

  private void keepOrdersThatFit(Row row, Day day) throws LogException {
    orders.removeIf(order -> day.epochDay(order) == Day.INVALID);
    if (orders.isEmpty()) {
      throw new LogException(
          file,
          row.line(),
          Cells.quote(text(row)) + " is not a date in the order of day and month that the log uses",
          "Correct it, or log.date_order");
    }
  }

  private long daysBetween(Row row, Day from, Day to, long clockStep) throws LogException {
    if (from.equals(to)) {
      return 0;
    }
    if (gaps(from, to).size() > 1) {
      keepOrdersThatFitEveryRow(row.line());
    }
    if (gaps(from, to).size() > 1) {
      // The run carries on over midnight in one order, and pauses for a month in the others.
      long next = -Long.signum(clockStep);
      boolean overMidnight = Math.abs(clockStep) > DAY * 3 / 4 && gaps(from, to).contains(next);
      long dayFirst = to.epochDay(DateOrder.DMY) - from.epochDay(DateOrder.DMY);
      if (to.dotted() && orders.contains(DateOrder.DMY) && Math.abs(dayFirst) < MONTH_DAYS) {
        orders.retainAll(Set.of(DateOrder.DMY));
      } else if (overMidnight) {
        orders.removeIf(order -> to.epochDay(order) - from.epochDay(order) != next);
        notes.add(
            row.line(),
            "the order of day and month is ambiguous, and the date was read as the next day;"
                + " set log.date_order to change this");
      } else {
        throw new LogException(
            file,
            row.line(),
            "in "
                + Cells.quote(text(row))
                + " it is ambiguous whether the day or month comes first",
            "Set log.date_order to "
                + orders.stream()
                    .map(order -> Cells.quote(order.name().toLowerCase(Locale.ROOT)))
                    .collect(Collectors.joining(" or ")));
      }
    }
    return gaps(from, to).get(0);
  }

  /** The distinct numbers of days that the orders still open put between two dates. */
  private List<Long> gaps(Day from, Day to) {
    return orders.stream()
        .map(order -> to.epochDay(order) - from.epochDay(order))
        .distinct()
        .toList();
  }

  private void keepOrdersThatFitEveryRow(long afterLine) throws LogException {
    try (Rows rows = source.open()) {
      for (Row row = rows.next(); row != null && orders.size() > 1; row = rows.next()) {
        Stamp stamp = row.line() > afterLine ? stamp(row) : null;
        Day day = stamp == null ? null : stamp.day();
        if (day != null) {
          keepOrdersThatFit(row, day);
        }
      }
    }
  }

  @Override
  public String text(Row row) {
    return row.joined(parts);
  }

  @Override
  public String description() {
    return parts.stream().map(Column::title).collect(Collectors.joining(" with "))
        + ", stamps from the first row";
  }

  @Override
  public boolean countsFromFirstRow() {
    return true;
  }
}
