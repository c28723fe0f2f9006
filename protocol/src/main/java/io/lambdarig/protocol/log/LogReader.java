package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a log's rows, by strictly rising time. It holds a few rows at once whatever the
 * file's size, and parses only the cells that are asked for, so other columns may hold anything.
 */
public final class LogReader implements AutoCloseable {
  private final LogFile file;
  private final Cells cells;
  private final Notes notes;
  private final UnitDoubts doubts = new UnitDoubts();
  private final Table table;
  private final Pipeline pipeline;
  private @Nullable Row current;
  private double seconds = Double.NEGATIVE_INFINITY;

  private LogReader(LogFile file, LogOptions options) throws LogException {
    this.file = file;
    cells = new Cells(options.missing);
    notes = new Notes(file.name());
    table = Table.find(file, options, cells, notes);
    if (options.firstLine == null) {
      table.layout().noteSkippedLines(notes);
    }
    pipeline = new Pipeline(table, options, cells, doubts, notes);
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
    return pipeline.columns;
  }

  /** What speaks against a channel's unit, or against °C if it has none. Ask after the last row. */
  public Optional<UnitDoubt> unitDoubt(Column column) {
    return doubts.of(column);
  }

  /** Whether the file has a row for each reading, so that each sensor was given a column. */
  public boolean hasSeries() {
    return columns().all().size() > table.layout().width();
  }

  /** Whether this is such a column, rather than one of the file's own. */
  public boolean isSeries(Column column) {
    return column.number() > table.layout().width();
  }

  /** Complete once the last row has been read. */
  public Notes notes() {
    return notes;
  }

  /** Such as "UTF-8 text, semicolon-separated, decimal comma". */
  public String format() {
    return table.source().description()
        + (table.styles().hasDecimalComma() ? ", decimal comma" : "")
        + (hasSeries() ? ", a row for each reading" : "");
  }

  /** Such as "column 1, in ms". */
  public String timing() {
    return pipeline.timeline.description();
  }

  /** Whether time 0 is the first row, rather than a zero that the file states. */
  public boolean countsFromFirstRow() {
    return pipeline.timeline.countsFromFirstRow();
  }

  /** Moves to the next row; false at the end. A log without any row is an error. */
  public boolean next() throws LogException {
    Timed timed = pipeline.rows.next();
    if (timed != null) {
      current = timed.row();
      seconds = timed.seconds();
    }
    return timed != null;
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
    double value = table.styles().value(cell, column.index());
    if (Double.isNaN(value) && !cells.isMissingWord(cell)) {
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
    double value = table.styles().value(cell, column.index());
    if (Double.isNaN(value) && !cells.isMissingWord(cell)) {
      notes.add(line(), column.title() + " is not a number, so no sensor can use the column");
      return value;
    }
    return usable(value, cell, column);
  }

  private String cell(Column column) {
    return Objects.requireNonNull(current).cell(column);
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
    pipeline.rows.close();
    file.close();
  }
}
