package io.lambdarig.protocol.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A small table without a time axis: one line of column names, then rows. It may have any of a
 * log's encodings, delimiters and decimal marks, or be a workbook. Lines that start with # are
 * remarks, unless a digit follows, as in the name #1.
 */
public final class PlainTable {
  private static final int MOST_CELLS = 4_000_000;

  private final Path file;
  private final Cells cells = new Cells(List.of());
  private final List<Row> rows = new ArrayList<>();
  private final Row names;

  /** Reads the whole file. */
  public PlainTable(Path file) throws LogException {
    this.file = file;
    try (LogFile log = LogFile.of(file);
        Rows all = open(log, delimiterOfNames(log))) {
      long count = 0;
      for (Row row = all.next(); row != null; row = all.next()) {
        if (!isRemark(row)) {
          rows.add(row);
          count += row.width();
        }
        if (count > MOST_CELLS) {
          throw new LogException(file, "it has over 4 million cells", "Use fewer readings");
        }
      }
    }
    if (rows.size() < 2) {
      throw new LogException(
          file, "it has no row of readings", "Give a line of column names, then the rows");
    }
    names = rows.remove(0);
    for (Row row : rows) {
      if (IntStream.range(names.width(), row.width()).anyMatch(i -> !row.cell(i).isEmpty())) {
        throw new LogException(
            file,
            row.line(),
            "the row has more cells than line " + names.line() + " has names",
            "Name every column; with decimal commas, separate the cells by semicolons");
      }
    }
  }

  private Rows open(LogFile log, Delimiter delimiter) throws LogException {
    return log.source(new LogOptions().delimiter(delimiter), cells, new Notes(file)).open();
  }

  /** The names tell it best: a row such as T1;20,5 can be cut in two ways. */
  private Delimiter delimiterOfNames(LogFile log) throws LogException {
    for (Delimiter delimiter : Delimiter.values()) {
      try (Rows all = open(log, delimiter)) {
        Row row = all.next();
        while (row != null && isRemark(row)) {
          row = all.next();
        }
        if (row != null && row.width() > 1) {
          return delimiter;
        }
      }
    }
    return Delimiter.COMMA;
  }

  private static boolean isRemark(Row row) {
    return row.isBlank() || row.cell(0).matches("(?s)#(?!\\d).*") || row.cell(0).startsWith("sep=");
  }

  /** The columns' names as they are written. */
  public List<String> names() {
    return IntStream.range(0, names.width()).mapToObj(names::cell).toList();
  }

  /** The column of this name, whatever its case and punctuation: "x (m)" counts as x_m. */
  public OptionalInt column(String name) throws LogException {
    int[] found =
        IntStream.range(0, names.width())
            .filter(i -> Heading.key(names.cell(i)).equals(Heading.key(name)))
            .toArray();
    if (found.length > 1) {
      throw new LogException(file, names.line(), "two columns are named " + name, "Keep one");
    }
    return Arrays.stream(found).findFirst();
  }

  public int rows() {
    return rows.size();
  }

  /** The row's line in the file, from 1. */
  public long line(int row) {
    return rows.get(row).line();
  }

  public String text(int row, int column) {
    return rows.get(row).cell(column);
  }

  /** NaN for an empty cell, or a logger's mark for no reading. */
  public double number(int row, int column) throws LogException {
    String cell = text(row, column);
    if (cells.isMissingWord(cell)) {
      return Double.NaN;
    }
    double value = Numeral.plain(cell.replace('−', '-'), cell.contains(",") ? ',' : '.');
    if (Double.isNaN(value)) {
      throw new LogException(
          file,
          line(row),
          Cells.quote(cell) + " in " + Cells.quote(names.cell(column)) + " is not a number",
          "Write it like 12.5 or 4e-3, without a unit or a thousands mark");
    }
    return cells.isMissingNumber(value) ? Double.NaN : value;
  }
}
