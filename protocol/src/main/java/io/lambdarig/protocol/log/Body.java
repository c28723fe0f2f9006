package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The table's rows that are not blank, less a torn last line, with a check on their width. */
final class Body implements AutoCloseable {
  /** This many rows show what a whole last cell looks like. */
  private static final int ROWS_FOR_A_HABIT = 5;

  /** Numbers with this many decimals are written in full, and rarely end much sooner. */
  private static final int FULL_PRECISION = 8;

  private final Path file;
  private final Rows rows;
  private final Layout layout;
  private final @Nullable Delimiter delimiter;
  private final boolean linesAreAlwaysEnded;
  private final Cells cells;
  private final Notes notes;
  private @Nullable Row ahead;
  private boolean started;
  private boolean lastLineIsBlank;
  private @Nullable Row previous;
  private @Nullable String beforePreviousEnd;
  private long accepted;
  private int fewestDecimals = Integer.MAX_VALUE;
  private int mostDecimals;

  Body(Table table, boolean linesAreAlwaysEnded, Cells cells, Notes notes) throws LogException {
    file = table.file();
    layout = table.layout();
    this.cells = cells;
    this.notes = notes;
    delimiter = table.source().delimiter().orElse(null);
    this.linesAreAlwaysEnded = linesAreAlwaysEnded;
    rows = table.source().open();
  }

  @Nullable Row next() throws LogException {
    Row row = started ? ahead : read();
    started = true;
    if (row == null) {
      return null;
    }
    ahead = read();
    boolean unended = ahead == null && !lastLineIsBlank && rows.endedMidLine();
    if (unended && (linesAreAlwaysEnded || looksTorn(row))) {
      notes.add(row.line(), "the last line was cut short and is left out");
      return null;
    }
    return row;
  }

  private @Nullable Row read() throws LogException {
    lastLineIsBlank = false;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() >= layout.firstLine() && !row.isBlank()) {
        return row;
      }
      lastLineIsBlank = true;
    }
    return null;
  }

  /** Editors also leave the last line without an end, so that alone does not make it torn. */
  private boolean looksTorn(Row row) {
    if (previous == null) {
      return false;
    }
    String cell = end(row);
    String above = end(previous);
    if (row.width() != previous.width() || above.isEmpty()) {
      return row.width() < previous.width();
    }
    if (cells.content(above) != Content.NUMBER || cell.isEmpty()) {
      return false;
    }
    if (cells.content(cell) != Content.NUMBER) {
      return "+-eE".indexOf(cell.charAt(cell.length() - 1)) >= 0 && cell.length() < above.length();
    }
    int decimals = decimals(cell);
    boolean fixed = fewestDecimals == mostDecimals && decimals < fewestDecimals;
    boolean full = decimals(above) >= FULL_PRECISION && decimals < FULL_PRECISION / 2;
    return (accepted >= ROWS_FOR_A_HABIT && (fixed || (full && decimals < fewestDecimals)))
        || lostWholeDigits(cell, above);
  }

  /**
   * Whether a last cell was cut short before its decimal mark, as 55 after 556.2 and 557.1 was: it
   * is shorter, and far outside the trend.
   */
  private boolean lostWholeDigits(String cell, String above) {
    double value = magnitude(cell);
    double last = magnitude(above);
    double step = beforePreviousEnd == null ? 0 : Math.abs(last - magnitude(beforePreviousEnd));
    return decimals(cell) <= 0
        && last >= 10
        && value != 0
        && value < last / 4
        && last - value > 3 * step;
  }

  private static double magnitude(String cell) {
    return Math.abs(Numeral.plain(cell.replace(',', '.'), '.'));
  }

  private static String end(Row row) {
    return row.cell(row.width() - 1);
  }

  /** The characters after the decimal mark, an exponent included; -1 if there is no mark. */
  private static int decimals(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return mark < 0 ? -1 : cell.length() - mark - 1;
  }

  /**
   * Checks that a row's cells are in their columns.
   *
   * @return null for a last line that is only part of a row
   */
  @Nullable Row aligned(Row row) throws LogException {
    Row whole = row;
    if (delimiter != null && row.width() > layout.width()) {
      checkExtraCells(row);
    } else if (delimiter != null && lacksCells(row)) {
      whole = delimiter == Delimiter.SPACE ? Spaces.splitAtEach(row) : row;
      if (whole.width() != layout.width()) {

        boolean alone =
            (previous == null || !lacksCells(previous)) && (ahead == null || !lacksCells(ahead));
        if (ahead == null && (alone || delimiter == Delimiter.SPACE)) {
          notes.add(row.line(), "it is only part of a row and is left out");
          return null;
        }
        // Spreadsheets drop empty cells from the ends of whole runs of rows; editors trim tabs.
        if (delimiter == Delimiter.SPACE || (alone && delimiter != Delimiter.TAB)) {
          throw wrongWidth(row, "Complete or delete the line; write nan for a missing reading");
        }
        notes.add(row.line(), "the row ends early, so its last readings count as missing");
      }
    }
    remember(whole);
    return whole;
  }

  private boolean lacksCells(Row row) {
    for (int column = row.width(); column < layout.width(); column++) {
      if (layout.holdsValues(column)) {
        return true;
      }
    }
    return false;
  }

  private void checkExtraCells(Row row) throws LogException {
    Content first = Content.EMPTY;
    for (int column = layout.width(); column < row.width() && first == Content.EMPTY; column++) {
      first = cells.content(row.cell(column));
    }
    if (first.isValue()) { // Anything else starts a remark.
      // Columns by number would read the halves of such a number as two.
      throw wrongWidth(
          row,
          delimiter == Delimiter.COMMA && SplitDecimals.isPair(row, row.width() - 1)
              ? "Give every column a name in the header or, if the numbers have decimal commas,"
                  + " export them with semicolons between the cells"
              : "Correct the line, or give every column a name in the header");
    }
  }

  private LogException wrongWidth(Row row, String remedy) {
    return new LogException(
        file,
        row.line(),
        "it has " + row.width() + " cells, but the table has " + layout.width() + " columns",
        remedy);
  }

  private void remember(Row row) {
    String cell = end(row);
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      // The first rows are often round numbers, such as a plain 0.
      fewestDecimals = accepted == 1 ? decimals(cell) : Math.min(fewestDecimals, decimals(cell));
      mostDecimals = accepted == 1 ? decimals(cell) : Math.max(mostDecimals, decimals(cell));
    }
    accepted++;
    beforePreviousEnd = previous == null ? null : end(previous);
    previous = row;
  }

  @Override
  public void close() {
    rows.close();
  }
}
