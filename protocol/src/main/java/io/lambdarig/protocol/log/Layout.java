package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table among titles and preambles. Its shape is learnt from the bulk of the rows, its
 * start is the first row of that shape, and its headings are in the rows just above.
 */
final class Layout {
  /** How far above the table its headings may be. */
  static final int HEADING_ROWS = 8;

  private static final int LONGEST_NUMERIC_PREAMBLE = 50;

  private final TableShape shape;
  private final List<Line> lines;
  private final boolean delimited;
  private final int first;
  private final @Nullable Row names;
  private final int width;

  Layout(Path file, Head head, Source source, LogOptions options) throws LogException {
    lines = head.lines();
    delimited = source.delimiter().isPresent();
    long from = options.firstLine != null ? options.firstLine : 0;
    if (options.headerLine != null) {
      from = Math.max(from, options.headerLine + 1L);
    }
    shape = new TableShape(head, source.delimiter().orElse(null) == Delimiter.SPACE, from);
    int start = shape.indexFrom(from);
    int belowSettings = start == 0 && options.firstLine == null ? endOfSettings() : 0;
    first = options.firstLine != null ? start : firstRow(Math.max(start, belowSettings));
    if (shape.valueColumns.isEmpty() || first >= lines.size()) {
      throw new LogException(
          file,
          lines.size() < Limits.HEAD_LINES
              ? "it has no rows of readings"
              : "its first " + Limits.grouped(Limits.HEAD_LINES) + " lines have no readings",
          "A log has a row for each time, with the time and the readings in columns."
              + " If this one does, set log.delimiter or log.first_line");
    }
    NameRow search = new NameRow(shape, first);
    names =
        options.headerLine == null
            ? search.find(belowSettings)
            : search.stated(file, options.headerLine);

    int namedWidth = names == null ? shape.usualWidth : names.width();
    width = delimited ? namedWidth : Math.max(widest(), namedWidth);
  }

  /** The table's first rows. */
  List<Line> sample() {
    return lines.subList(first, lines.size());
  }

  /** The most cells in any of them. */
  int widest() {
    return sample().stream().mapToInt(line -> line.row().width()).max().orElse(0);
  }

  long firstLine() {
    return lines.get(first).row().line();
  }

  int width() {
    return width;
  }

  boolean holdsValues(int column) {
    return shape.valueColumns.get(column);
  }

  @Nullable Row names() {
    return names;
  }

  /** The rows above the table, less its names, each cut as a row of headings would be. */
  List<Row> above() {
    int namesIndex = names == null ? -1 : shape.indexFrom(names.line() + 1) - 1;
    return IntStream.range(0, first)
        .filter(index -> index != namesIndex)
        .mapToObj(lines::get)
        .map(line -> shape.headings(line).width() == 0 ? line.row() : shape.headings(line))
        .toList();
  }

  /**
   * The index below a row of settings that could be taken for the table, or 0. It stands under
   * names of its own, none of them a time, and above an empty line and other names.
   */
  private int endOfSettings() {
    int row =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).row().width() > 1)
            .filter(i -> lines.get(i).count(Content.NUMBER) > 0)
            .findFirst()
            .orElse(0);
    if (row == 0 || row + 2 >= lines.size()) {
      return 0;
    }
    Line settings = lines.get(row);
    Line above = lines.get(row - 1);

    boolean alone =
        above.values() == 0
            && above.row().width() == settings.row().width()
            && !TableShape.namesTime(above.row())
            && settings.count(Content.STAMP) == 0
            && lines.get(row + 1).row().line() > settings.row().line() + 1;
    int table = shape.nextFit(row + 1);
    boolean otherNames =
        lines.subList(row + 1, table).stream()
            .anyMatch(
                line ->
                    line.row().width() == shape.usualWidth
                        && line.count(Content.TEXT) > 1
                        && !line.row().cells().equals(above.row().cells()));
    return alone && otherNames && table < lines.size() ? row + 1 : 0;
  }

  private int firstRow(int from) {
    int row = shape.nextFit(from);
    // Numbers above the first headings are a preamble. Below them, headings are repeats.
    if (row < lines.size() && !hasHeadingsAbove(row)) {
      for (int i = row + 1; i < Math.min(lines.size(), row + LONGEST_NUMERIC_PREAMBLE); i++) {
        if (shape.isHeadings(lines.get(i)) && shape.nextFit(i) < lines.size()) {
          row = shape.nextFit(i);
          break;
        }
      }
    }
    // A capture from a serial port starts in the middle of a line.
    if (delimited
        && row + 1 < lines.size()
        && !hasHeadingsAbove(row)
        && lines.get(row).row().width() < shape.usualWidth) {
      return row + 1;
    }
    while (row > from && row < lines.size() && isSpoiltRow(row - 1)) {
      row--;
    }
    return row;
  }

  private boolean hasHeadingsAbove(int row) {
    return lines.subList(Math.max(0, row - HEADING_ROWS), row).stream().anyMatch(shape::isHeadings);
  }

  /** A first row with a bad cell must be reported, not passed over as a preamble. */
  private boolean isSpoiltRow(int index) {
    Line line = lines.get(index);
    if (line.row().width() != shape.usualWidth) {
      return false;
    }
    // In long format, the rows of an entity such as switch.heater have a word for the number.
    if (shape.valueColumns.stream().anyMatch(i -> i > 0 && line.content(i) == Content.STAMP)
        && line.count(Content.TEXT) > 0
        && line.row().cell(0).matches("\\w+\\.\\w+")) {
      return true;
    }
    return line.count(Content.NUMBER) > 0
        && !TableShape.namesTime(line.row())
        && !line.row().cell(0).startsWith("# ")
        && (line.content(shape.valueColumns.nextSetBit(0)).isValue()
            || (shape.inValueColumns(line, Content.TEXT) == 1
                && index > 0
                && shape.isHeadings(lines.get(index - 1))));
  }

  void noteSkippedLines(Notes notes) {
    int from = names == null ? Math.max(0, first - 1) : shape.indexFrom(names.line()) + 1;
    for (Line line : lines.subList(Math.min(from, first), first)) {
      if (line.values() > 0) {
        notes.add(
            line.row().line(), "skipped as part of the header; set log.first_line to change this");
      }
    }
  }
}
