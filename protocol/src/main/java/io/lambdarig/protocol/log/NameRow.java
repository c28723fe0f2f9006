package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the row above a table that names its columns. */
final class NameRow {
  private final TableShape shape;
  private final List<Line> lines;
  private final int first;

  /** For a table whose first row has this index. */
  NameRow(TableShape shape, int first) {
    this.shape = shape;
    this.first = first;
    lines = shape.lines;
  }

  /**
   * From this index on, the row with the most distinct names, one of them for the time; of equals,
   * the lowest.
   */
  @Nullable Row find(int from) {
    Row best = null;
    int bestScore = 0;
    for (int i = Math.max(from, first - Layout.HEADING_ROWS); i < first; i++) {
      Row row = filledFromAbove(i);
      Set<String> distinct = new HashSet<>();
      int named = 0;
      for (int column : shape.valueColumns.stream().toArray()) {
        if (!Heading.key(row.cell(column)).isEmpty()) {
          distinct.add(row.cell(column));
          named++;
        }
      }
      int words = (int) distinct.stream().filter(NameRow::isWord).count();
      boolean title =
          lines.get(i).count(Content.TEXT) > shape.usualWidth
              && !shape.spaces
              && !TableShape.namesTime(row);
      boolean covers = named >= shape.leastValues && 2 * named >= shape.valueColumns.cardinality();
      if (covers && words > 0 && !title) {
        Row own = shape.headings(lines.get(i));
        int score = 2 + named + words + (distinct.size() > 1 ? 2 : 0);
        score += TableShape.namesTime(row) ? 2 : 0;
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
    int below = shape.indexFrom(row.line() + 1);
    if (below >= first || !lines.get(below).row().text().matches("#\\s*Time\\s*")) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, "Time");
    return new Row(row.line(), cells, row.text());
  }

  /** A heading that spans two rows is written in the upper one alone. */
  private Row filledFromAbove(int index) {
    Row row = shape.headings(lines.get(index));
    if (index == 0 || lines.get(index - 1).row().line() != row.line() - 1) {
      return row;
    }
    Row above = shape.headings(lines.get(index - 1));
    List<String> cells = new ArrayList<>(row.cells());
    for (int i = 0; i < cells.size(); i++) {
      if (row.cell(i).isEmpty() && Heading.of(above.cell(i)).namesTime()) {
        cells.set(i, above.cell(i));
      }
    }
    return new Row(row.line(), cells, row.text());
  }

  /** The row at the line that the user gives; null for line 0. */
  @Nullable Row stated(Path file, int line) throws LogException {
    if (line == 0) {
      return null;
    }
    int index = shape.indexFrom(line);
    Row row = shape.headings(lines.get(index));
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
}
