package io.lambdarig.protocol.log;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A line of text or a row of a sheet, cut into cells.
 *
 * @param line counted from 1
 * @param text the whole line if runs of spaces cut it, since it may need cutting again; else empty
 */
record Row(long line, List<String> cells, String text) {
  /** The cell without its padding; empty beyond the row's end. */
  String cell(int index) {
    return index < cells.size() ? Cells.trim(cells.get(index)) : "";
  }

  String cell(Column column) {
    return cell(column.index());
  }

  /** These columns' cells as one text, such as a date and its clock time. */
  String joined(List<Column> columns) {
    return columns.stream().map(this::cell).collect(Collectors.joining(" ")).strip();
  }

  int width() {
    return cells.size();
  }

  boolean isBlank() {
    for (int i = 0; i < width(); i++) {
      if (!cell(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
