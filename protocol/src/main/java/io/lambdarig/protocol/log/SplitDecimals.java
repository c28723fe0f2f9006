package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Head.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Joins the numbers of a file that has commas both between cells and before decimals, as in {@code
 * 10:15:00,C,20,53} under three names.
 */
final class SplitDecimals implements Source {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final Path file;
  private final Source source;
  private final long firstLine;
  private final int width;

  /** The cells that hold decimals, in a row in which every number has them. */
  private final List<Integer> fractions;

  private SplitDecimals(
      Path file, Source source, Layout layout, int width, List<Integer> fractions) {
    this.file = file;
    this.source = source;
    this.fractions = fractions;
    firstLine = layout.firstLine();
    this.width = width;
  }

  /** Empty unless the surplus cells are plainly decimals, or the user says that they are. */
  static Optional<Source> of(Path file, Source source, Layout layout, LogOptions options)
      throws LogException {
    int widest = layout.widest();
    List<Row> rows =
        layout.sample().stream().map(Line::row).filter(row -> row.width() == widest).toList();
    int surplus = widest - layout.width();
    if (source.delimiter().orElse(null) != Delimiter.COMMA
        || 4 * rows.size() < layout.sample().size()
        || Objects.equals(options.decimalMark, '.')) {
      return Optional.empty();
    }
    List<Integer> fractions = find(rows, cell -> behavesAsDecimals(rows, cell));
    if (layout.names() == null) {
      return withoutHeader(file, source, layout, options, rows, fractions);
    }
    if (surplus <= 0) {
      return Optional.empty();
    }
    if (fractions.size() != surplus && options.decimalMark != null) {
      fractions = find(rows, cell -> true);
    }
    return fractions.size() == surplus
        ? Optional.of(new SplitDecimals(file, source, layout, layout.width(), fractions))
        : Optional.empty();
  }

  /** No count of names shows that there are too many cells, so only the user can settle it. */
  private static Optional<Source> withoutHeader(
      Path file,
      Source source,
      Layout layout,
      LogOptions options,
      List<Row> rows,
      List<Integer> likely)
      throws LogException {
    Row first = rows.get(0);
    if (options.decimalMark != null && !likely.isEmpty()) {
      List<Integer> fractions = find(rows, cell -> true);
      int width = first.width() - fractions.size();
      return Optional.of(new SplitDecimals(file, source, layout, width, fractions));
    }
    boolean points =
        first.cells().stream().anyMatch(c -> c.contains(".") && Numeral.parse(c.strip()) != null);
    for (int cell : points ? List.<Integer>of() : likely) {
      if (rows.stream().allMatch(row -> row.cell(cell).length() == first.cell(cell).length())) {
        throw new LogException(
            file,
            first.line(),
            Cells.quote(first.cell(cell - 1) + "," + first.cell(cell))
                + " may be one number with a decimal comma, or two",
            "Set log.decimal to \"comma\" if it is one, or else to \"point\"");
      }
    }
    return Optional.empty();
  }

  /** From the right, so that a whole number of seconds at the left stays as it is. */
  private static List<Integer> find(List<Row> rows, IntPredicate likely) {
    List<Integer> fractions = new ArrayList<>();
    int cell = rows.get(0).width() - 1;
    while (cell > 0) {
      int at = cell;
      boolean pair = rows.stream().allMatch(row -> isPair(row, at)) && likely.test(at);
      if (pair) {
        fractions.add(at);
      }
      cell -= pair ? 2 : 1;
    }
    return fractions;
  }

  /** Whether this cell and the one before it may be the halves of a number. */
  static boolean isPair(Row row, int cell) {
    return WHOLE.matcher(row.cell(cell - 1)).matches() && DIGITS.matcher(row.cell(cell)).matches();
  }

  /** Decimals have leading zeros, or fall by over half their range as the whole part goes up. */
  private static boolean behavesAsDecimals(List<Row> rows, int cell) {
    int carries = 0;
    for (int i = 1; i < rows.size(); i++) {
      String digits = rows.get(i).cell(cell);
      if (digits.length() > 1 && digits.startsWith("0")) {
        return true;
      }
      double whole = step(rows.get(i - 1).cell(cell - 1), rows.get(i).cell(cell - 1));
      double part = step("." + rows.get(i - 1).cell(cell), "." + digits);
      carries += whole * part < 0 && Math.abs(part) > 0.5 ? 1 : 0;
    }
    return carries >= Math.max(2, rows.size() / 50);
  }

  private static double step(String from, String to) {
    return Numeral.plain(to, '.') - Numeral.plain(from, '.');
  }

  @Override
  public Rows open() throws LogException {
    Rows rows = source.open();
    return new Rows() {
      @Override
      public @Nullable Row next() throws LogException {
        Row row = rows.next();
        return row == null || row.line() < firstLine ? row : joined(row);
      }

      @Override
      public boolean endedMidLine() {
        return rows.endedMidLine();
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  private Row joined(Row row) throws LogException {
    if (row.width() == width + fractions.size()
        && fractions.stream().allMatch(cell -> isPair(row, cell))) {
      List<String> cells = new ArrayList<>(row.cells());
      for (int cell : fractions) {
        cells.set(cell - 1, row.cell(cell - 1) + "," + row.cell(cell));
        cells.remove(cell);
      }
      return new Row(row.line(), cells, "");
    }
    // With one such column, a row that is no longer than the header has a whole number in it.
    if (fractions.size() > 1 && fractions.stream().anyMatch(cell -> isPair(row, cell))) {
      throw new LogException(
          file,
          row.line(),
          "its commas separate both cells and decimals, and here they cannot be told apart",
          "Export the log with semicolons or with decimal points");
    }
    return row;
  }

  @Override
  public Optional<Delimiter> delimiter() {
    return source.delimiter();
  }

  @Override
  public String description() {
    return source.description();
  }
}
