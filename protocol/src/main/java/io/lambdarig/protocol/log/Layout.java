package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table among titles and preambles. Its shape is learnt from the bulk of the rows, its
 * start is the first row of that shape, and its headings are in the rows just above.
 */
final class Layout {
  private static final int HEADING_ROWS = 8;
  private static final int LONGEST_NUMERIC_PREAMBLE = 50;

  /** A first cell that only says what the row is, and so moves the names one place on. */
  private static final Pattern TITLE_OF_NAMES =
      Pattern.compile("(?i)%|//|#?\\s*(names|columns|fields|labels|channels|variables|header):?");

  private final List<Line> lines;
  private final boolean delimited;
  private final boolean spaces;
  private final int leastValues;
  private final BitSet valueColumns = new BitSet();
  private final int usualWidth;
  private final int belowSettings;
  private final int first;
  private final @Nullable Row names;
  private final int width;

  Layout(Path file, Head head, Source source, LogOptions options) throws LogException {
    lines = head.lines();
    delimited = source.delimiter().isPresent();
    spaces = source.delimiter().orElse(null) == Delimiter.SPACE;
    leastValues = head.rowsWithValues(2) == 0 ? 1 : 2;
    long from = options.firstLine != null ? options.firstLine : 0;
    if (options.headerLine != null) {
      from = Math.max(from, options.headerLine + 1L);
    }
    int start = indexFrom(from);
    usualWidth = learnShape(lines.subList(start, lines.size()));
    belowSettings = start == 0 && options.firstLine == null ? endOfSettings() : 0;
    first = options.firstLine != null ? start : firstRow(Math.max(start, belowSettings));
    if (valueColumns.isEmpty() || first >= lines.size()) {
      throw new LogException(
          file,
          lines.size() < Limits.HEAD_LINES
              ? "it has no rows of readings"
              : "its first " + Limits.grouped(Limits.HEAD_LINES) + " lines have no readings",
          "A log has a row for each time, with the time and the readings in columns."
              + " If this one does, set log.delimiter or log.first_line");
    }
    names = options.headerLine == null ? findNames() : statedNames(file, options.headerLine);
    int widest = sample().stream().mapToInt(line -> line.row().width()).max().orElse(0);
    int namedWidth = names == null ? usualWidth : names.width();
    width = delimited ? namedWidth : Math.max(widest, namedWidth);
  }

  /** The table's first rows. */
  List<Line> sample() {
    return lines.subList(first, lines.size());
  }

  long firstLine() {
    return lines.get(first).row().line();
  }

  int width() {
    return width;
  }

  boolean holdsValues(int column) {
    return valueColumns.get(column);
  }

  @Nullable Row names() {
    return names;
  }

  /** The rows above the table, less its names, each cut as a row of headings would be. */
  List<Row> above() {
    int namesIndex = names == null ? -1 : indexFrom(names.line() + 1) - 1;
    return IntStream.range(0, first)
        .filter(index -> index != namesIndex)
        .mapToObj(lines::get)
        .map(line -> headings(line).width() == 0 ? line.row() : headings(line))
        .toList();
  }

  private int indexFrom(long line) {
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
    Row next = lines.get(row + 1).row();
    boolean alone =
        above.values() == 0
            && above.row().width() == settings.row().width()
            && !namesTime(above.row())
            && settings.count(Content.STAMP) == 0
            && (next.isBlank() || next.line() > settings.row().line() + 1);
    int table = nextFit(row + 1);
    boolean otherNames =
        lines.subList(row + 1, table).stream()
            .anyMatch(
                line ->
                    line.row().width() == usualWidth
                        && line.count(Content.TEXT) > 1
                        && !line.row().cells().equals(above.row().cells()));
    return alone && otherNames && table < lines.size() ? row + 1 : 0;
  }

  private int firstRow(int from) {
    int row = nextFit(from);
    // Numbers above the first headings are a preamble. Below them, headings are repeats.
    if (row < lines.size() && !hasHeadingsAbove(row)) {
      for (int i = row + 1; i < Math.min(lines.size(), row + LONGEST_NUMERIC_PREAMBLE); i++) {
        if (isHeadings(lines.get(i)) && nextFit(i) < lines.size()) {
          row = nextFit(i);
          break;
        }
      }
    }
    // A capture from a serial port starts in the middle of a line.
    if (delimited
        && row + 1 < lines.size()
        && !hasHeadingsAbove(row)
        && lines.get(row).row().width() < usualWidth) {
      return row + 1;
    }
    while (row > from && row < lines.size() && isSpoiltRow(row - 1)) {
      row--;
    }
    return row;
  }

  private int nextFit(int from) {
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

  private int inValueColumns(Line line, Content wanted) {
    return (int) valueColumns.stream().filter(i -> line.content(i) == wanted).count();
  }

  private boolean hasHeadingsAbove(int row) {
    return lines.subList(Math.max(0, row - HEADING_ROWS), row).stream().anyMatch(this::isHeadings);
  }

  private boolean isHeadings(Line line) {
    Row row = headings(line);
    return valueColumns.stream().noneMatch(i -> row.cell(i).isEmpty())
        && (line.values() == 0 || namesTime(row));
  }

  /** A first row with a bad cell must be reported, not passed over as a preamble. */
  private boolean isSpoiltRow(int index) {
    Line line = lines.get(index);
    // In long format, a switch's rows have a word in place of the number.
    if (line.row().width() == usualWidth
        && valueColumns.stream().anyMatch(i -> i > 0 && line.content(i) == Content.STAMP)
        && line.count(Content.TEXT) > 0
        && line.row().cell(0).matches("\\w+\\.\\w+")) {
      return true;
    }
    return line.row().width() == usualWidth
        && line.count(Content.NUMBER) > 0
        && !namesTime(line.row())
        && !line.row().cell(0).startsWith("# ")
        && (line.content(valueColumns.nextSetBit(0)).isValue()
            || (inValueColumns(line, Content.TEXT) == 1
                && index > 0
                && isHeadings(lines.get(index - 1))));
  }

  private Row headings(Line line) {
    Row row = line.row();
    if (row.width() == usualWidth + 1 && !spaces && TITLE_OF_NAMES.matcher(row.cell(0)).matches()) {
      return new Row(row.line(), row.cells().subList(1, row.width()), "");
    }
    return spaces ? Spaces.headings(row, usualWidth) : row;
  }

  private static boolean namesTime(Row row) {
    for (int i = 0; i < row.width(); i++) {
      if (Heading.of(row.cell(i)).namesTime()) {
        return true;
      }
    }
    return false;
  }

  /** The row with the most distinct names, one of them for the time; of equals, the lowest. */
  private @Nullable Row findNames() {
    Row best = null;
    int bestScore = 0;
    for (int i = Math.max(belowSettings, first - HEADING_ROWS); i < first; i++) {
      Row row = filledFromAbove(i);
      Set<String> distinct = new HashSet<>();
      int named = 0;
      for (int column : valueColumns.stream().toArray()) {
        if (!Heading.key(row.cell(column)).isEmpty()) {
          distinct.add(row.cell(column));
          named++;
        }
      }
      int words = (int) distinct.stream().filter(Layout::isWord).count();
      boolean title = lines.get(i).count(Content.TEXT) > usualWidth && !spaces && !namesTime(row);
      boolean covers = named >= leastValues && 2 * named >= valueColumns.cardinality();
      if (covers && words > 0 && !title) {
        Row own = headings(lines.get(i));
        int score = 2 + named + words + (distinct.size() > 1 ? 2 : 0);
        score += namesTime(row) ? 2 : 0;
        score += distinct.size() == named ? 3 : 0;
        score -= UnitsRow.hasBareUnit(row) ? 1 : 0;
        score = isUnits(own) || UnitsRow.isStatistics(own) ? 1 : score;
        if (score >= bestScore) {
          best = row;
          bestScore = score;
        }
      }
    }
    return best == null ? null : withTimeFromBelow(best);
  }

  private static boolean isWord(String cell) {
    return cell.chars().anyMatch(Character::isLetter) && Stamp.parse(cell) == null;
  }

  /** OpenFOAM heads its first column "Probe", for the numbers beside it, and "Time" below that. */
  private Row withTimeFromBelow(Row row) {
    int below = indexFrom(row.line() + 1);
    if (below >= first || !lines.get(below).row().text().matches("#\\s*Time\\s*")) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, "Time");
    return new Row(row.line(), cells, row.text());
  }

  /** A heading that spans two rows is written in the upper one alone. */
  private Row filledFromAbove(int index) {
    Row row = headings(lines.get(index));
    if (index == 0 || lines.get(index - 1).row().line() != row.line() - 1) {
      return row;
    }
    Row above = headings(lines.get(index - 1));
    List<String> cells = new ArrayList<>(row.cells());
    for (int i = 0; i < cells.size(); i++) {
      if (row.cell(i).isEmpty() && Heading.of(above.cell(i)).namesTime()) {
        cells.set(i, above.cell(i));
      }
    }
    return new Row(row.line(), cells, row.text());
  }

  private @Nullable Row statedNames(Path file, int line) throws LogException {
    if (line == 0) {
      return null;
    }
    int index = indexFrom(line);
    Row row = headings(lines.get(index));
    if (row.line() != line || row.isBlank()) {
      throw new LogException(
          file,
          line,
          "it does not have a name for each column",
          "Correct log.header_line, or set it to 0 and give the columns by number");
    }
    return row;
  }

  private static boolean isUnits(Row row) {
    return UnitsRow.isMostlyUnits(row) && !namesTimeInWords(row);
  }

  private static boolean namesTimeInWords(Row row) {
    return row.cells().stream()
        .anyMatch(cell -> Heading.of(cell).namesTime() && Unit.parse(cell).isEmpty());
  }

  void noteSkippedLines(Notes notes) {
    int from = names == null ? first - Math.min(first, 1) : indexFrom(names.line()) + 1;
    for (Line line : lines.subList(Math.min(from, first), first)) {
      if (line.values() > 0) {
        notes.add(
            line.row().line(), "skipped as part of the header; set log.first_line to change this");
      }
    }
  }
}
