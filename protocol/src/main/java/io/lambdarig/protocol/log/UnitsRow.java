package io.lambdarig.protocol.log;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row that gives each column its unit.
 *
 * @param units one for each column; empty if it is not plain which unit goes with which column
 */
record UnitsRow(Row row, List<String> units) {
  private static final Pattern TITLE =
      Pattern.compile("(y|eng|engineering)?(units?|einheit(en)?|unités?|unidad(es)?|uom)(label)?");
  private static final Pattern LIKE_A_UNIT = Pattern.compile("(?s)[(\\[].*|[cmµ]?m");

  /** A row that lists the probes' types, in which K is a thermocouple's letter and not kelvin. */
  private static final Pattern OF_TYPES =
      Pattern.compile("(?i)(.*\\b)?(type?|tc|thermocouple)s?:?");

  private static final Comparator<UnitsRow> RANK =
      Comparator.<UnitsRow, Boolean>comparing(found -> isTitle(found.row.cell(0)))
          .thenComparing(UnitsRow::saysMoreThanK)
          .thenComparingLong(UnitsRow::known);
  private static final Set<String> STATISTICS =
      Set.of("avg", "ave", "mean", "min", "max", "smp", "std", "tot", "last", "rms", "tmx", "tmn");

  /**
   * Of several such rows, takes the one that says most.
   *
   * @param headings from the row of names
   */
  static Optional<UnitsRow> find(Layout layout, Sample sample, List<Heading> headings) {
    Row names = layout.names();
    List<Row> above = layout.above();
    long before = names == null ? 0 : above.stream().filter(r -> r.line() < names.line()).count();
    UnitsRow best = null;
    for (int i = 0; i < above.size(); i++) {
      Row row = above.get(i);
      boolean near = names == null ? i == above.size() - 1 : i >= before - 1;
      boolean titled = isTitle(row.cell(0)) && (near || row.width() >= headings.size() - 1);
      if (titled || (near && isMostlyUnits(row))) {
        UnitsRow found = new UnitsRow(row, align(row, sample, headings));
        boolean statistics = isStatistics(row) && !hasMinutes(row, sample, headings);
        // Above the names, a line that is not plainly a row of units is a remark like any other.
        boolean statement = i < before && !hasOnlyUnits(row, headings);
        boolean better = best == null || RANK.compare(found, best) >= 0;
        if (!statistics && !statement && !OF_TYPES.matcher(row.cell(0)).matches() && better) {
          best = found;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean hasOnlyUnits(Row row, List<Heading> headings) {
    return row.width() >= headings.size() - (isTitle(row.cell(0)) && row.width() > 2 ? 1 : 0)
        && (isTitle(row.cell(0))
            || row.cell(0).matches("|[#%]|[(\\[].*|.*:.*:.*")
            || Unit.parse(row.cell(0)).isPresent());
  }

  private static boolean hasMinutes(Row row, Sample sample, List<Heading> headings) {
    return IntStream.range(0, headings.size())
        .filter(i -> Heading.key(row.cell(i)).matches("min|std") && sample.holdsNumbers(i))
        .anyMatch(i -> headings.get(i).namesTimeClearly() || headings.get(i).label().equals("t"));
  }

  /** A row of nothing but K may list the probes' types. */
  private boolean saysMoreThanK() {
    return row.cells().stream()
        .anyMatch(cell -> !cell.strip().equals("K") && Unit.parse(cell).isPresent());
  }

  private long known() {
    return (units.isEmpty() ? row.cells() : units)
        .stream().filter(cell -> Unit.parse(cell).isPresent()).count();
  }

  /**
   * Where the row stands if it fits there. Elsewhere a row is placed only if it has to be, since a
   * single unit of its kind needs no place to be understood.
   */
  private static List<String> align(Row row, Sample sample, List<Heading> headings) {
    List<String> cells = IntStream.range(0, row.width()).mapToObj(i -> tidy(row.cell(i))).toList();
    int width = headings.size();
    // Spaces leave no empty cells, so a short row that was cut at them has no place of its own.
    boolean hasPlace = row.text().isEmpty() || cells.size() == width;
    boolean titleOverReadings =
        isTitle(row.cell(0))
            && sample.holdsNumbers(0)
            && suits(Unit.CELSIUS, 0, sample, headings.get(0), false);
    if (hasPlace && !titleOverReadings && fits(cells, 0, sample, headings)) {
      return placed(cells, 0, width);
    }
    List<Unit> units =
        cells.stream().flatMap(cell -> Unit.parse(cell).stream()).distinct().toList();
    int[] shifts =
        IntStream.rangeClosed(-1, Math.max(0, width - cells.size()) + 1)
            .filter(shift -> fits(cells, shift, sample, headings))
            .toArray();
    boolean needsPlace = units.stream().filter(unit -> unit.kind() != Unit.Kind.TIME).count() > 1;
    return needsPlace && shifts.length == 1 ? placed(cells, shifts[0], width) : List.of();
  }

  /** Without the words that only say what the row or the column is. */
  private static String tidy(String cell) {
    String bare = cell.replaceFirst("(?i)^([#%]\\s*)?(units?\\s*[:=]\\s*)?(?=\\S)", "");
    Heading words = Heading.of(bare);
    return isTitle(cell) || (words.unit() == null && words.namesTimeClearly()) ? "" : bare;
  }

  private static List<String> placed(List<String> cells, int shift, int width) {
    return IntStream.range(-shift, width - shift)
        .mapToObj(i -> i >= 0 && i < cells.size() ? cells.get(i) : "")
        .toList();
  }

  private static boolean fits(
      List<String> cells, int shift, Sample sample, List<Heading> headings) {
    boolean whole = cells.size() == headings.size() && shift == 0;
    for (int i = 0; i < cells.size(); i++) {
      int column = i + shift;
      Unit unit = Unit.parse(cells.get(i)).orElse(null);
      boolean inside = column >= 0 && column < headings.size();
      if (unit != null && !(inside && suits(unit, column, sample, headings.get(column), whole))) {
        return false;
      }
    }
    return true;
  }

  /** A {@code whole} row, with a cell for each column, is believed unless it is absurd. */
  private static boolean suits(
      Unit unit, int column, Sample sample, Heading heading, boolean whole) {
    boolean clearlyTime = heading.namesTimeClearly() || sample.holdsStamps(column);
    boolean likeTime =
        heading.label().equals("t")
            || ((heading.namesTime() || column == 0) && sample.stepsLikeAClock(column));
    boolean other =
        sample.holdsWords(column)
            || Heading.isForeignUnit(heading.unitText())
            || (isCounter(heading) && (sample.countsRows(column) || unit.kind() != Unit.Kind.TIME));
    return unit.kind() == Unit.Kind.TIME
        ? clearlyTime || (!other && (whole || likeTime))
        : !clearlyTime && !other && (whole || !likeTime);
  }

  private static boolean isCounter(Heading heading) {
    return heading.namesBookkeeping() && !heading.label().matches("(?i)sample|point|i|n");
  }

  private static boolean isTitle(String cell) {
    return TITLE.matcher(Heading.key(cell)).matches();
  }

  static boolean isMostlyUnits(Row row) {
    int known = 0;
    int others = 0;
    for (int i = 0; i < row.width(); i++) {
      String cell = row.cell(i);
      Heading heading = Heading.of(cell);
      if (Unit.parse(cell).isPresent() || LIKE_A_UNIT.matcher(cell).matches()) {
        known++;
      } else if (cell.length() > 3 || cell.chars().anyMatch(Character::isDigit)) {
        // Shorter words may be units that are of no use here.
        boolean label =
            isTitle(cell)
                || Stamp.parse(cell) != null
                || heading.namesTime()
                || heading.namesBookkeeping()
                || Heading.isForeignUnit(cell);
        others += label ? 0 : 1;
      }
    }
    return known > 0 && known >= others;
  }

  /** Whether a cell is a unit of temperature and nothing else, which a name rarely is. */
  static boolean hasBareUnit(Row row) {
    return row.cells().stream()
        .filter(cell -> cell.strip().length() > 1)
        .flatMap(cell -> Unit.parse(cell).stream())
        .anyMatch(unit -> unit.kind() == Unit.Kind.TEMPERATURE);
  }

  /** As Campbell's loggers write below the units, where Min is no minute and Std no hour. */
  static boolean isStatistics(Row row) {
    List<String> keys =
        row.cells().stream()
            .filter(cell -> Stamp.parse(cell) == null)
            .map(Heading::key)
            .filter(key -> !key.isEmpty())
            .toList();
    // A lone min at the start of a row is more likely the unit of the time.
    return STATISTICS.containsAll(keys)
        && (keys.size() > 1
            || Heading.key(row.cell(0)).isEmpty()
            || Stamp.parse(row.cell(0)) != null);
  }
}
