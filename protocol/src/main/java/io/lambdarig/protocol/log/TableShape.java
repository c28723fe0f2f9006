package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** How wide a file's table is and which of its columns hold values, from the bulk of its rows. */
final class TableShape {
  /** A first cell that only says what the row is, and so moves the names one place on. */
  private static final Pattern TITLE_OF_NAMES =
      Pattern.compile("(?i)%|//|#?\\s*(names|columns|fields|labels|channels|variables|header):?");

  final List<Line> lines;

  /** Whether runs of spaces separate the cells. */
  final boolean spaces;

  final int leastValues;
  final BitSet valueColumns = new BitSet();
  final int usualWidth;

  /** From the rows at this line and below. */
  TableShape(Head head, boolean spaces, long fromLine) {
    lines = head.lines();
    this.spaces = spaces;
    leastValues = head.rowsWithValues(2) == 0 ? 1 : 2;
    usualWidth = learnShape(lines.subList(indexFrom(fromLine), lines.size()));
  }

  int indexFrom(long line) {
    int index = 0;
    while (index < lines.size() && lines.get(index).row().line() < line) {
      index++;
    }
    return index;
  }

  /** Rows vote for their width by their values squared, so a list of settings is outvoted. */
  private int learnShape(List<Line> rows) {
    Map<Integer, Long> votes = new HashMap<>();
    int best = 0;
    for (Line line : rows) {
      long values = line.values();
      if (values >= leastValues
          && votes.merge(line.row().width(), values * values, Long::sum)
              >= votes.getOrDefault(best, 0L)) {
        best = line.row().width();
      }
    }
    int[] balance = new int[best];
    for (Line line : rows) {
      if (line.row().width() == best && line.values() >= leastValues) {
        for (int i = 0; i < best; i++) {
          balance[i] += line.content(i).isValue() ? 2 : line.content(i) == Content.TEXT ? -1 : 0;
        }
      }
    }
    for (int i = 0; i < best; i++) {
      valueColumns.set(i, balance[i] > 0);
    }
    return best;
  }

  /** The index of the next row of this shape, or the number of lines if there is none. */
  int nextFit(int from) {
    int row = from;
    while (row < lines.size() && !fits(lines.get(row))) {
      row++;
    }
    return row;
  }

  private boolean fits(Line line) {
    return inValueColumns(line, Content.TEXT) == 0
        && line.values() >= (line.row().width() == usualWidth ? 1 : leastValues);
  }

  int inValueColumns(Line line, Content wanted) {
    return (int) valueColumns.stream().filter(i -> line.content(i) == wanted).count();
  }

  boolean isHeadings(Line line) {
    Row row = headings(line);
    return valueColumns.stream().noneMatch(i -> row.cell(i).isEmpty())
        && (line.values() == 0 || namesTime(row));
  }

  /** A line, cut as a row of headings would be. */
  Row headings(Line line) {
    Row row = line.row();
    if (row.width() == usualWidth + 1 && !spaces && TITLE_OF_NAMES.matcher(row.cell(0)).matches()) {
      return new Row(row.line(), row.cells().subList(1, row.width()), "");
    }
    return spaces ? Spaces.headings(row, usualWidth) : row;
  }

  static boolean namesTime(Row row) {
    return row.cells().stream().anyMatch(cell -> Heading.of(cell).namesTime());
  }
}
