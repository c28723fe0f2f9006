package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a log's rows, by strictly rising time. It holds a few rows at once whatever the
 * file's size, and parses only the cells that are asked for, so other columns may hold anything.
 */
public final class LogReader implements AutoCloseable {
  private static final int LONGEST_FOOTER = 30;

  private final LogFile file;
  private final Cells cells;
  private final Notes notes;
  private final Source source;
  private final Layout layout;
  private final NumberStyles styles;
  private final Columns columns;
  private final Timeline timeline;
  private final Body body;
  private @Nullable Row current;
  private long firstRowLine;
  private double seconds = Double.NEGATIVE_INFINITY;

  private LogReader(LogFile file, LogOptions options) throws LogException {
    this.file = file;
    Path name = file.name();
    cells = new Cells(options.missing);
    notes = new Notes(name);
    source = file.source(options, cells, notes);
    try (Rows rows = source.open()) {
      layout = new Layout(name, Head.read(rows, cells), source, options, notes);
    }
    styles = new NumberStyles(name, layout, source, options);
    Survey survey = new Survey(name, layout, styles, options, notes);
    columns = survey.columns();
    List<Column> times = survey.timeColumns().stream().map(columns.all()::get).toList();
    if (options.samplePeriodSeconds != null) {
      timeline = new EvenTimeline(options.samplePeriodSeconds, this::holdsReadings);
    } else if (survey.holdsStamps(times.get(0).number() - 1)) {
      timeline = new StampTimeline(name, source, times, options, notes);
    } else {
      double[] sample = survey.numbers(times.get(0).number() - 1);
      timeline = new NumericTimeline(name, times.get(0), sample, styles, options, notes);
    }
    // Only LogWriter writes ages, and it ends every line.
    boolean alwaysEnded = options.linesAreAlwaysEnded || !columns.with(Role.AGE).isEmpty();
    body = new Body(name, source, layout, alwaysEnded, cells, notes);
  }

  /** Opens a text file or an .xlsx workbook and finds its columns. */
  public static LogReader open(Path path, LogOptions options) throws LogException {
    LogFile file = LogFile.of(path);
    try {
      return new LogReader(file, options);
    } catch (LogException e) {
      file.close();
      throw e;
    }
  }

  public Path file() {
    return file.name();
  }

  public Columns columns() {
    return columns;
  }

  /** Complete once the last row has been read. */
  public Notes notes() {
    return notes;
  }

  /** Such as "UTF-8 text, semicolon-separated, decimal comma". */
  public String format() {
    return source.description() + (styles.hasDecimalComma() ? ", decimal comma" : "");
  }

  /** Such as "column 1, in ms". */
  public String timing() {
    return timeline.description();
  }

  /** Whether time 0 is the first row, rather than a zero that the file states. */
  public boolean countsFromFirstRow() {
    return timeline.countsFromFirstRow();
  }

  /** Moves to the next row; false at the end. A log without any row is an error. */
  public boolean next() throws LogException {
    Row untimed = null;
    int footerRows = 0;
    for (Row row = body.next(); row != null; row = body.next()) {
      double time = timeline.seconds(row);
      if (Double.isNaN(time)) {
        if (!holdsReadings(row)) {
          notes.add(row.line(), "skipped, as it is not a row of readings");
          continue;
        }
        // Totals and means may follow the table, but no row inside it may lack its time.
        untimed = untimed == null ? row : untimed;
        String text = timeline.text(row);
        if (++footerRows > LONGEST_FOOTER || text.chars().anyMatch(Character::isDigit)) {
          throw noTime(untimed);
        }
      } else if (untimed != null) {
        throw noTime(untimed);
      } else if (accept(row, time)) {
        return true;
      }
    }
    if (current == null) {
      throw untimed != null
          ? noTime(untimed)
          : new LogException(file(), "it has no whole row of readings", "Use a longer log");
    }
    if (untimed != null) {
      notes.add(untimed.line(), "the rows from here on have no time and are left out");
    }
    return false;
  }

  private boolean accept(Row unchecked, double time) throws LogException {
    Row row = body.aligned(unchecked);
    if (row == null) {
      return false;
    }
    Row before = current;
    if (before == null || time > seconds) {
      firstRowLine = before == null ? row.line() : firstRowLine;
      current = row;
      seconds = time;
      return true;
    }
    String text = Cells.quote(timeline.text(row));
    if (time < seconds) {
      throw new LogException(
          file(),
          row.line(),
          "the time goes back from " + Cells.quote(timeline.text(before)) + " to " + text,
          "Keep one run in the file and sort it by rising time"
              // Even spacing would hide that a whole log runs backwards.
              + (before.line() == firstRowLine
                  ? ""
                  : "; if the rows are evenly spaced, log.sample_period_s replaces their times"));
    }
    if (!row.cells().equals(before.cells()) && holdsReadings(row)) {
      throw new LogException(
          file(),
          row.line(),
          "the time " + text + " is also that of line " + before.line(),
          "Delete one of the rows or, if the stamps are too coarse, set log.sample_period_s");
    }
    notes.add(row.line(), "skipped, as it repeats the row before");
    return false;
  }

  /** Tells a row of the table from a remark, an event or a repeated header. */
  private boolean holdsReadings(Row row) {
    Row names = layout.names();
    if (row.cell(0).startsWith("# ") || (names != null && row.cells().equals(names.cells()))) {
      return false;
    }
    int numbers = 0;
    int texts = 0;
    for (Column column : columns.all()) {
      if (column.role() == Role.CHANNEL || column.role() == Role.FLUX) {
        Content content = cells.content(row.cell(column.number() - 1));
        numbers += content == Content.NUMBER || content == Content.MISSING ? 1 : 0;
        texts += content == Content.TEXT ? 1 : 0;
      }
    }
    return numbers > 0 && numbers >= texts;
  }

  private LogException noTime(Row row) {
    String text = timeline.text(row);
    return new LogException(
        file(),
        row.line(),
        text.isEmpty() ? "the row has no time" : Cells.quote(text) + " is not a time",
        "Correct or delete the row, or set log.first_line or log.time_column");
  }

  /** The row's line in the file. */
  public long line() {
    return Objects.requireNonNull(current).line();
  }

  public double seconds() {
    return seconds;
  }

  /** The row's number in this column, in the column's own unit; NaN for a missing reading. */
  public double value(Column column) throws LogException {
    String cell = cell(column);
    double value = parse(cell, column);
    if (Double.isNaN(value) && !cell.isEmpty() && !cells.isMissingWord(cell)) {
      boolean otherStyle = cells.content(cell) == Content.NUMBER;
      throw new LogException(
          file(),
          line(),
          Cells.quote(cell)
              + " in "
              + column.title()
              + (otherStyle
                  ? " is not written like the column's other numbers"
                  : " is not a number"),
          otherStyle
              ? "Use one decimal mark and one unit in a column, or set log.decimal"
              : "Correct or empty the cell; if it stands for no reading, add it to log.missing");
    }
    return usable(value, cell, column);
  }

  /** As {@link #value}, but a cell that is no number gets a note and counts as missing. */
  public double valueOrNote(Column column) {
    String cell = cell(column);
    double value = parse(cell, column);
    if (Double.isNaN(value) && !cell.isEmpty() && !cells.isMissingWord(cell)) {
      notes.add(line(), column.title() + " is not a number, so no sensor can use the column");
      return value;
    }
    return usable(value, cell, column);
  }

  private String cell(Column column) {
    return Objects.requireNonNull(current).cell(column.number() - 1);
  }

  private double parse(String cell, Column column) {
    return cell.isEmpty() ? Double.NaN : styles.value(cell, column.number() - 1);
  }

  private double usable(double value, String cell, Column column) {
    if (cell.isEmpty() || !(Double.isNaN(value) || cells.isMissingNumber(value))) {
      return value;
    }
    notes.add(line(), column.title() + " has an overload or error mark, read as missing");
    return Double.NaN;
  }

  @Override
  public void close() {
    body.close();
    file.close();
  }
}
