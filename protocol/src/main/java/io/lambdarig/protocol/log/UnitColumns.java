package io.lambdarig.protocol.log;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns whose cells are the unit of another column's numbers. */
final class UnitColumns {
  private static final Pattern NAME =
      Pattern.compile(
          "(.*?)(?:units?|einheit|unité|unidad|uom|scale|^u)(?:ofmeasure(?:ment)?)?\\d*");
  private static final Pattern VALUE = Pattern.compile("value|reading|state|wert|messwert|valeur");

  /** Probes in one specimen start within this many degrees of each other. */
  private static final double ALIKE_DEGREES = 5;

  private final Sample sample;
  private final List<Heading> headings;

  /** For each column of numbers that has one, its column of units. */
  private final Map<Integer, Integer> byValueColumn = new TreeMap<>();

  /** For each column of numbers that a column of units may or may not speak for, that column. */
  private final Map<Integer, Integer> doubted = new TreeMap<>();

  private final List<Integer> all;

  UnitColumns(Sample sample, List<Heading> headings) {
    this.sample = sample;
    this.headings = List.copyOf(headings);
    all = IntStream.range(0, headings.size()).filter(this::holdsUnits).boxed().toList();
    boolean unitsFollow = all.stream().allMatch(column -> sample.holdsNumbers(column - 1));
    for (int column : all) {
      served(column, unitsFollow).forEach(value -> byValueColumn.putIfAbsent(value, column));
    }
  }

  /** Whether the heading says that the column holds the readings, whatever they are of. */
  static boolean namesValue(Heading heading) {
    return VALUE.matcher(Heading.key(heading.label())).matches();
  }

  /** Under any other name, a lone F is as likely "false" and a K the thermocouple's type. */
  private boolean holdsUnits(int column) {
    List<String> texts = texts(column);
    if (texts.isEmpty() || sample.holdsNumbers(column)) {
      return false;
    }
    String name = headings.get(column).name();
    boolean named = NAME.matcher(Heading.key(name)).matches();
    long units =
        texts.stream()
            .filter(text -> named || name.isEmpty() || text.length() > 1)
            .filter(UnitColumns::isUnit)
            .count();
    return named ? units > 0 : 10 * units >= 9L * texts.size();
  }

  /**
   * The columns of numbers that this column of units speaks for.
   *
   * @param unitsFollow whether every column of units has numbers just before it
   */
  private List<Integer> served(int column, boolean unitsFollow) {
    Unit unit = Unit.parse(firstUnit(column)).orElse(null);
    boolean ofTime = unit != null && unit.kind() == Unit.Kind.TIME;
    List<Integer> open =
        IntStream.range(0, headings.size())
            .filter(i -> sample.holdsNumbers(i) && !headings.get(i).namesBookkeeping())
            .filter(i -> ofTime || !isLikeATime(i))
            .boxed()
            .toList();
    Matcher name = NAME.matcher(Heading.key(headings.get(column).name()));
    String stem = name.matches() ? name.group(1) : "";
    List<Integer> named =
        Clues.best(
            open,
            i -> !stem.isEmpty() && Heading.key(headings.get(i).label()).equals(stem),
            i -> all.size() == 1 && !ofTime && namesValue(headings.get(i)));
    if (!named.isEmpty()) {
      return named;
    }
    List<Integer> readings =
        open.stream()
            .filter(i -> !headings.get(i).namesHeater() && !headings.get(i).namesFlux())
            .toList();
    if (unit != null && unit.kind() == Unit.Kind.TEMPERATURE && !readings.isEmpty()) {
      boolean ofTemperatures = stem.matches("temp(eratur.?)?");
      if (all.size() == 1) {
        return ofTemperatures || unit == Unit.CELSIUS
            ? readings
            : likeItsNeighbours(column, readings);
      }
      if (ofTemperatures) {
        return readings.stream().filter(i -> i + 1 == column || !all.contains(i + 1)).toList();
      }
    }
    int beside = unitsFollow && open.contains(column - 1) ? column - 1 : column + 1;
    return Clues.best(open, i -> i == beside, i -> open.size() == 1);
  }

  /** A lone column of units may speak for its neighbour only, as in T1,T2,Ambient,Unit. */
  private List<Integer> likeItsNeighbours(int column, List<Integer> readings) {
    List<Integer> neighbours =
        readings.stream()
            .filter(i -> Math.abs(i - column) == 1)
            .filter(
                i -> headings.get(i).lacksUnit() || headings.get(i).measures(Unit.Kind.TEMPERATURE))
            .toList();
    List<Integer> served =
        readings.stream()
            .filter(i -> neighbours.stream().allMatch(next -> i.equals(next) || areAlike(i, next)))
            .toList();
    readings.stream().filter(i -> !served.contains(i)).forEach(i -> doubted.put(i, column));
    return served;
  }

  private boolean areAlike(int column, int neighbour) {
    Heading own = headings.get(column);
    Heading other = headings.get(neighbour);
    double[] numbers = sample.numbers(column);
    double[] others = sample.numbers(neighbour);
    boolean startAlike =
        numbers.length > 0 && others.length > 0 && Math.abs(numbers[0] - others[0]) < ALIKE_DEGREES;
    boolean namedAlike =
        own.label().replaceAll("\\d", "").equals(other.label().replaceAll("\\d", ""));
    boolean apart = new Subject(other.label()).isOther(Unit.Kind.TEMPERATURE);
    return namedAlike || startAlike || (Series.namesReading(own) && !apart);
  }

  /** Why this column of numbers may be in a unit that it was not given. */
  Optional<String> doubt(int valueColumn) {
    return Optional.ofNullable(doubted.get(valueColumn))
        .map(
            column ->
                "has no unit, and the %s in column %d may be meant for it or for another"
                    .formatted(Cells.quote(firstUnit(column)), column + 1));
  }

  private boolean isLikeATime(int column) {
    Heading heading = headings.get(column);
    return heading.namesTimeClearly()
        || TimeSearch.namesFraction(heading)
        || sample.isCalendarTime(column)
        || ((column == 0 || heading.namesTime()) && sample.stepsLikeAClock(column));
  }

  boolean contains(int column) {
    return all.contains(column);
  }

  /** The row's unit for this column of numbers; empty if it gives none. */
  String unitText(Row row, int valueColumn) {
    Integer column = byValueColumn.get(valueColumn);
    return column == null ? "" : unitIn(row.cell(column), column);
  }

  /** The first unit that is given for this column of numbers, or nothing. */
  String firstUnitText(int valueColumn) {
    Integer column = byValueColumn.get(valueColumn);
    return column == null ? "" : firstUnit(column);
  }

  Set<Integer> valueColumns() {
    return byValueColumn.keySet();
  }

  /** Whether two cells name different units, however they are spelt. */
  static boolean differ(String one, String other) {
    return !one.equals(other)
        && isUnit(one)
        && isUnit(other)
        && !Unit.parse(one).equals(Unit.parse(other));
  }

  private static boolean isUnit(String text) {
    return Unit.parse(text).isPresent() || Heading.isForeignUnit(text);
  }

  private List<String> texts(int column) {
    return sample.texts(column).stream().map(cell -> unitIn(cell, column)).toList();
  }

  /** Under the heading Unit, some meters write the probe too, as in "T1 K-Temp F". */
  private String unitIn(String cell, int column) {
    int space = cell.lastIndexOf(' ');
    boolean inLastWord =
        space > 0
            && NAME.matcher(Heading.key(headings.get(column).name())).matches()
            && !isUnit(cell)
            && cell.substring(space + 1).matches("°?[CF]");
    return inLastWord ? cell.substring(space + 1) : cell;
  }

  /** Garbled cells are passed over. */
  private String firstUnit(int column) {
    return texts(column).stream().filter(UnitColumns::isUnit).findFirst().orElse("");
  }

  static LogException changed(Path file, Row row, String from, String to) {
    return new LogException(
        file,
        row.line(),
        "the unit changes from " + Cells.quote(from) + " to " + Cells.quote(to),
        "Keep only the rows in one unit, or convert the others");
  }
}
