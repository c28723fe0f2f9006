package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A file's first rows that are not blank, with what each cell holds. */
record Head(List<Head.Line> lines) {
  /** A row and its cells' contents. */
  record Line(Row row, List<Content> contents) {
    Content content(int column) {
      return column < contents.size() ? contents.get(column) : Content.EMPTY;
    }

    int count(Content wanted) {
      return Collections.frequency(contents, wanted);
    }

    int values() {
      return count(Content.NUMBER) + count(Content.STAMP);
    }
  }

  /** After this many rows of values in a row, no preamble is left and the layout is plain. */
  private static final int ENOUGH_ROWS = 300;

  static Head read(Rows rows, Cells cells) throws LogException {
    List<Line> lines = new ArrayList<>();
    long chars = 0;
    int run = 0;
    while (lines.size() < Limits.HEAD_LINES && chars < Limits.HEAD_CHARS && run < ENOUGH_ROWS) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      if (!row.isBlank()) {
        List<Content> contents = new ArrayList<>(row.width());
        for (int i = 0; i < row.width(); i++) {
          contents.add(cells.content(row.cell(i)));
          chars += row.cell(i).length() + 1;
        }
        Line line = new Line(row, contents);
        run = line.values() > line.count(Content.TEXT) ? run + 1 : 0;
        lines.add(line);
      }
    }
    return new Head(lines);
  }

  int rowsWithValues(int atLeast) {
    return (int) lines.stream().filter(line -> line.values() >= atLeast).count();
  }
}
