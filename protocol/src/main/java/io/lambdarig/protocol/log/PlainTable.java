package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A small table without a time axis. It is found, cut and read as a log's is, among titles and with
 * its units wherever they stand. Lines that start with # are remarks, unless a digit follows, as in
 * the name #1.
 */
public final class PlainTable {
  private static final int MOST_CELLS = 4_000_000;
  private static final Pattern SUMMARY =
      Pattern.compile("(grand)?totals?|sum|summe|gesamt|mean|average|avg|mittelwert");

  private final Path file;
  private final Cells cells;
  private final Notes notes;
  private final UnitDoubts doubts = new UnitDoubts();
  private final List<Row> rows = new ArrayList<>();
  private final Table table;
  private final Headings headings;
  private final @Nullable Unit temperatureUnit;
  private final Row names;

  /** Reads the whole file. */
  public PlainTable(Path file) throws LogException {
    this(file, new LogOptions());
  }

  /** Reads the whole file, with what the user says about it. */
  public PlainTable(Path file, LogOptions options) throws LogException {
    this.file = file;
    cells = new Cells(options.missing);
    notes = new Notes(file);
    temperatureUnit = options.temperatureUnit;
    try (LogFile log = LogFile.of(file)) {
      table = find(log, options);
      names = Objects.requireNonNull(table.layout().names());
      headings = new Headings(table, new Sample(table), doubts, notes);
      readRows(options.firstLine != null ? options.firstLine : names.line() + 1);
    }
    if (rows.isEmpty()) {
      throw noRows();
    }
  }

  /** A row such as T1;20,5 can be cut in two ways, so the names have to bear a delimiter out. */
  private Table find(LogFile log, LogOptions options) throws LogException {
    List<LogOptions> trials = new ArrayList<>(List.of(options.forPlainTable(options.delimiter)));
    if (options.delimiter == null) {
      Arrays.stream(Delimiter.values()).map(options::forPlainTable).forEach(trials::add);
    }
    log.source(options, cells, notes); // What is wrong with the file itself is said as it is.
    LogException failure = null;
    for (LogOptions trial : trials) {
      try {
        Table found = Table.find(log, trial, cells, new Notes(file));
        Row header = found.layout().names();
        if (header != null && header.cells().stream().filter(c -> !c.isBlank()).count() > 1) {
          return found;
        }
      } catch (LogException e) {
        failure = failure == null && e.isOfALine ? e : failure;
      }
    }
    throw failure != null ? failure : noRows();
  }

  private LogException noRows() {
    return new LogException(
        file,
        "it has no row of readings under a row of names",
        "Give a line of column names, then the rows");
  }

  private void readRows(long fromLine) throws LogException {
    long count = 0;
    try (Rows all = table.source().open()) {
      for (Row row = all.next(); row != null; row = all.next()) {
        if (row.line() >= fromLine && !row.isBlank() && !isAside(row)) {
          checkWidth(row);
          rows.add(row);
          count += row.width();
        }
        if (count > MOST_CELLS) {
          throw new LogException(file, "it has over 4 million cells", "Use fewer readings");
        }
      }
    }
  }

  private boolean isAside(Row row) {
    boolean numberless =
        row.cells().stream().noneMatch(c -> cells.content(Cells.trim(c)).isValue());
    if (row.cell(0).matches("(?s)#(?!\\d).*")
        || row.cells().equals(names.cells())
        || (numberless && row.line() < table.layout().firstLine() && UnitsRow.isMostlyUnits(row))) {
      return true;
    }
    // A sensor named "Top left" may lack its reading, but then its row still has every cell.
    long words = Arrays.stream(row.cell(0).split("\\s+", -1)).filter(w -> !w.isEmpty()).count();
    boolean prose =
        (words > (row.width() < names.width() ? 1 : 2) || row.cell(0).matches("[-=_*`]{3,}"))
            && IntStream.range(1, row.width()).allMatch(i -> row.cell(i).matches("[-=_*:]*"));
    if (prose || SUMMARY.matcher(Heading.key(row.cell(0))).matches()) {
      notes.add(row.line(), "skipped, as it is not a row of readings");
      UnitRemark.in(row).forEach(doubts::add);
      return true;
    }
    return false;
  }

  private void checkWidth(Row row) throws LogException {
    if (IntStream.range(names.width(), row.width()).anyMatch(i -> !row.cell(i).isEmpty())) {
      throw new LogException(
          file,
          row.line(),
          "the row has more cells than line " + names.line() + " has names",
          "Name every column; with decimal commas, separate the cells by semicolons");
    }
  }

  /** What was skipped. */
  public Notes notes() {
    return notes;
  }

  /** Every column, with the unit that its heading or a row of units gives it. */
  public List<Column> columns() {
    return IntStream.range(0, names.width())
        .mapToObj(i -> headings.column(i, Role.CHANNEL))
        .toList();
  }

  /** The column as one of temperatures, so with a unit from anywhere in the file. */
  public Column asTemperatures(int column) throws LogException {
    headings.settleReadings(List.of(column), temperatureUnit);
    Column settled = headings.column(column, Role.CHANNEL);
    UnitDoubt doubt = doubts.of(settled).orElse(null);
    if (doubt != null) {
      throw new LogException(file, doubt.problem(), "Set log.temperature_unit to the right one");
    }
    String first = headings.unitColumns().firstUnitText(column);
    for (Row row : rows) {
      String now = headings.unitColumns().unitText(row, column);
      if (UnitColumns.differ(first, now)) {
        throw UnitColumns.changed(file, row, first, now);
      }
    }
    return settled;
  }

  /** The column as one of times, so with a unit from anywhere in the file. */
  public Column asTimes(int column) {
    headings.settle(column, Unit.Kind.TIME);
    return headings.column(column, Role.TIME);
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
    return number(row, column, "");
  }

  /** The same, for a column whose unit is no {@link Unit} and may be typed after its numbers. */
  public double number(int row, int column, String unitText) throws LogException {
    String typed = text(row, column);
    String cell =
        typed.endsWith(unitText)
            ? Cells.trim(typed.substring(0, typed.length() - unitText.length()))
            : typed;
    if (cells.isMissingWord(cell)) {
      return Double.NaN;
    }
    // Small tables are typed by hand, so a cell's own mark counts before its column's habit.
    double value = Numeral.plain(cell.replace('−', '-'), cell.contains(",") ? ',' : '.');
    value = Double.isNaN(value) ? table.styles().value(cell, column) : value;
    if (Double.isNaN(value)) {
      throw new LogException(
          file,
          line(row),
          Cells.quote(typed) + " in " + Cells.quote(names.cell(column)) + " is not a number",
          "Write it like 12.5 or 4e-3, in its column's unit");
    }
    return cells.isMissingNumber(value) ? Double.NaN : value;
  }
}
