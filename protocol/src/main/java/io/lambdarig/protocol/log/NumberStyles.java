package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How each column writes its numbers. A column's own cells decide its decimal mark, since some
 * loggers write times with a point and readings with a comma; failing that, the other columns do.
 */
final class NumberStyles {
  /** What one column's cells show. */
  private static final class Evidence {
    int points;
    int commas;
    int unmarked;
    int unitVotes;

    /** Numbers such as 1,234, whose mark may be for decimals or for thousands. */
    final Set<String> doubtful = new HashSet<>();

    char doubtfulMark;
    @Nullable Row firstDoubtful;
    @Nullable Unit unit;

    char mark() {
      return points + commas == 0 ? Numeral.UNKNOWN_MARK : points >= commas ? '.' : ',';
    }

    /** Readings that vary and always have three digits after the mark are not thousands. */
    boolean hasThreeDecimals() {
      return doubtful.size() > 2 && unmarked < doubtful.size();
    }
  }

  private static final int CELLS_ENOUGH = 12;

  private final char[] marks;

  /** False where nothing shows the decimal mark, and a point is only assumed. */
  private final boolean[] markIsKnown;

  private final @Nullable Unit[] units;

  NumberStyles(Path file, Layout layout, Source source, LogOptions options) throws LogException {
    int width = layout.width();
    marks = new char[width];
    markIsKnown = new boolean[width];
    units = new Unit[width];
    Evidence[] columns = new Evidence[width];
    Evidence all = new Evidence();
    for (int i = 0; i < width; i++) {
      columns[i] = gather(layout, i);
      all.points += columns[i].points;
      all.commas += columns[i].commas;
    }
    Delimiter delimiter = source.delimiter().orElse(Delimiter.COMMA);
    boolean mixed = all.points > 0 && all.commas > 0 && source.delimiter().isPresent();
    for (int i = 0; i < width; i++) {
      Evidence column = columns[i];
      char mark = options.decimalMark != null ? options.decimalMark : column.mark();
      mark = mark == Numeral.UNKNOWN_MARK ? all.mark() : mark;
      Row doubtful = column.firstDoubtful;
      boolean unsettled = options.decimalMark == null && column.mark() == Numeral.UNKNOWN_MARK;
      if (doubtful != null && unsettled && (mixed || mark == Numeral.UNKNOWN_MARK)) {
        mark = column.doubtfulMark;
        boolean plainPoint = mark == '.' && delimiter != Delimiter.SEMICOLON;
        if (!plainPoint && !options.hasNoThousands && !anyHasThreeDecimals(columns, mark)) {
          throw new LogException(
              file,
              doubtful.line(),
              "in " + Cells.quote(doubtful.cell(i)) + " the mark may be for decimals or thousands",
              "Set log.decimal to \"point\" or \"comma\"");
        }
      }
      marks[i] = mark == Numeral.UNKNOWN_MARK ? '.' : mark;
      markIsKnown[i] = mark != Numeral.UNKNOWN_MARK;
      units[i] = column.unitVotes > 0 ? column.unit : null;
    }
  }

  private static boolean anyHasThreeDecimals(Evidence[] columns, char mark) {
    return Arrays.stream(columns)
        .anyMatch(one -> one.doubtfulMark == mark && one.hasThreeDecimals());
  }

  private static Evidence gather(Layout layout, int column) {
    Evidence evidence = new Evidence();
    for (Line line : layout.sample()) {
      Numeral numeral =
          line.content(column) == Content.NUMBER ? Numeral.parse(line.row().cell(column)) : null;
      if (numeral == null) {
        continue;
      }
      evidence.unit = evidence.unit == null ? numeral.unit() : evidence.unit;
      evidence.unitVotes += numeral.unit() == null ? -1 : 1;
      char implied = numeral.impliedMark();
      if (implied != Numeral.UNKNOWN_MARK) {
        evidence.points += implied == '.' ? 1 : 0;
        evidence.commas += implied == ',' ? 1 : 0;
        if (evidence.points + evidence.commas >= CELLS_ENOUGH) {
          break;
        }
      } else if (numeral.writtenMark() == Numeral.UNKNOWN_MARK) {
        evidence.unmarked++;
      } else if (evidence.doubtful.add(numeral.digits()) && evidence.firstDoubtful == null) {
        evidence.firstDoubtful = line.row();
        evidence.doubtfulMark = numeral.writtenMark();
      }
    }
    return evidence;
  }

  /** The unit typed beside the column's numbers. */
  @Nullable Unit unit(int column) {
    return units[column];
  }

  boolean hasDecimalComma() {
    return String.valueOf(marks).indexOf(',') >= 0;
  }

  /** As {@link #value}, for a column whose rows each have their own unit. */
  double valueInAnyUnit(String cell, int column) {
    double value = value(cell, column);
    Numeral numeral = Double.isNaN(value) ? Numeral.parse(cell) : null;
    String canonical =
        numeral == null || numeral.unit() == null ? null : numeral.canonical(marks[column]);
    return canonical == null ? value : Double.parseDouble(canonical);
  }

  /** NaN if the cell is not a number in its column's style. Added columns have decimal points. */
  double value(String cell, int column) {
    if (column >= marks.length) {
      return Numeral.plain(cell, '.');
    }
    double value = Numeral.plain(cell, marks[column]);
    String canonical = Double.isNaN(value) && !cell.isEmpty() ? canonical(cell, column) : null;
    return canonical == null ? value : Double.parseDouble(canonical);
  }

  /** The cell's number as Java writes it, or null. */
  @Nullable String canonical(String cell, int column) {
    Numeral numeral = Numeral.parse(cell);
    if (numeral == null || (numeral.unit() != null && numeral.unit() != units[column])) {
      return null;
    }
    // With no sign of the decimal mark so far, a late 1,234 could be either.
    return markIsKnown[column] || numeral.writtenMark() != ','
        ? numeral.canonical(marks[column])
        : null;
  }
}
