package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a table's rows from the lines among them, and heeds what those lines say. */
final class Asides {
  private final Path file;
  private final @Nullable Row names;
  private final Set<List<String>> header = new HashSet<>();
  private final Columns columns;
  private final int[] readings;
  private final Cells cells;
  private final UnitDoubts doubts;

  Asides(Table table, Columns columns, Cells cells, UnitDoubts doubts) {
    file = table.file();
    names = table.layout().names();
    Stream.concat(table.layout().above().stream(), Stream.ofNullable(names))
        .forEach(row -> header.add(row.cells()));
    this.columns = columns;
    this.cells = cells;
    this.doubts = doubts;
    readings =
        columns.all().stream()
            .filter(column -> column.role() == Role.CHANNEL || column.role() == Role.FLUX)
            .mapToInt(Column::index)
            .toArray();
  }

  /** False for a remark, an event or a repeated header. */
  boolean holdsReadings(Row row) {
    if (row.cell(0).startsWith("# ") || (names != null && row.cells().equals(names.cells()))) {
      return false;
    }
    int numbers = count(row, Content.NUMBER) + count(row, Content.MISSING);
    return numbers > 0 && numbers >= count(row, Content.TEXT);
  }

  /** A line such as "10:15:07 -> Heater on", which has a time but does not fill the table. */
  boolean isEvent(Row row) {
    return row.width() != columns.all().size()
        && count(row, Content.TEXT) > 0
        && count(row, Content.NUMBER) == 0;
  }

  private int count(Row row, Content wanted) {
    int count = 0;
    for (int column : readings) {
      count += cells.content(row.cell(column)) == wanted ? 1 : 0;
    }
    return count;
  }

  /** Takes note of a skipped line, and returns the error to raise if more rows follow it. */
  @Nullable LogException heed(Row row) {
    if (header.contains(row.cells())) {
      return null;
    }
    UnitRemark.in(row).forEach(doubts::add);
    for (int index : readings) {
      Column column = columns.all().get(index);
      String cell = row.cell(index);
      Heading heading = Heading.of(cell);
      Unit unit = heading.unit() != null ? heading.unit() : Unit.parse(cell).orElse(null);
      Unit before = column.unit().orElse(Unit.CELSIUS);
      boolean aligned = row.width() >= columns.all().size() && !cell.equals(nameOf(index));
      boolean otherUnit = unit != null && unit.kind() == before.kind() && unit != before;
      boolean moved =
          !cell.isEmpty() && IntStream.range(0, row.width()).anyMatch(i -> cell.equals(nameOf(i)));
      if (aligned && (otherUnit || moved)) {
        return new LogException(
            file,
            row.line(),
            "a second table starts here, with " + Cells.quote(cell) + " in " + column.title(),
            "Keep one table in the file");
      }
    }
    return null;
  }

  private String nameOf(int column) {
    return names == null ? "" : names.cell(column);
  }
}
