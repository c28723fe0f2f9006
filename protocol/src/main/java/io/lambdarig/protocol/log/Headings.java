package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Column.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Each column's name and unit, from wherever the file states them. */
final class Headings {
  /** How a meter says that a resistor has two, three or four wires. */
  private static final Pattern WIRING = Pattern.compile("[234]-?[Ww]");

  private final List<Heading> all = new ArrayList<>();
  private final Set<Integer> withUnitFromRows = new HashSet<>();
  private final Sample sample;
  private final UnitDoubts doubts;
  private final UnitColumns unitColumns;
  private final Preamble preamble;

  Headings(Table table, Sample sample, UnitDoubts doubts, Notes notes) {
    this.sample = sample;
    this.doubts = doubts;
    Layout layout = table.layout();
    List<Heading> named = new ArrayList<>();
    for (int i = 0; i < layout.width(); i++) {
      Row names = layout.names();
      named.add(Heading.of(names == null ? wordBefore(i) : name(names, i)));
    }
    all.addAll(withoutLetters(named));
    Optional<UnitsRow> units = UnitsRow.find(layout, sample, all);
    List<String> inRow = units.map(UnitsRow::units).orElse(List.of());
    for (int i = 0; i < inRow.size(); i++) {
      offerUnit(i, inRow.get(i), "the row of units");
    }
    unitColumns = new UnitColumns(sample, all);
    for (int i = 0; i < all.size(); i++) {
      boolean open = all.get(i).lacksUnit();
      offerUnit(i, unitColumns.firstUnitText(i), "its column of units");
      Unit typed = holdsWiring(i) ? null : table.styles().unit(i);
      if (typed != null) {
        all.set(i, all.get(i).in(typed));
      }
      if (open && !all.get(i).lacksUnit()) {
        withUnitFromRows.add(i);
      }
    }
    preamble = new Preamble(layout, units, all, doubts, notes);
  }

  /** The name that a line such as "Front 20.5 Back 21.0" puts before each number. */
  private String wordBefore(int column) {
    Set<String> words = column == 0 ? Set.of() : Set.copyOf(sample.texts(column - 1));
    boolean named =
        words.size() == 1 && sample.holdsWords(column - 1) && sample.holdsNumbers(column);
    return words.stream().filter(word -> named && Unit.parse(word).isEmpty()).findAny().orElse("");
  }

  private static String name(Row names, int column) {
    String name = names.cell(column);
    if (column > 0) {
      return name;
    }
    // A terminal stamps the header like any other line.
    return Stamp.parse(name) != null ? "" : name.replaceFirst("^[#%](?=.)", "");
  }

  /** Probe F is not in °F if there is also a Probe E. */
  static List<Heading> withoutLetters(List<Heading> headings) {
    return headings.stream().map(h -> isLettered(h, headings) ? h.withoutUnit() : h).toList();
  }

  private static boolean isLettered(Heading heading, List<Heading> all) {
    if (!heading.measures(Unit.Kind.TEMPERATURE) || !heading.endsInBareLetter()) {
      return false;
    }
    String stem = heading.name().substring(0, heading.name().length() - 1);
    return all.stream()
        .anyMatch(
            other ->
                other.unit() == null
                    && other.name().length() == heading.name().length()
                    && other.name().startsWith(stem));
  }

  /** Where the heading's own unit stands against it, that raises a doubt. */
  private void offerUnit(int column, String unitText, String source) {
    Heading heading = all.get(column).withUnit(unitText);
    all.set(column, heading);
    Unit own = heading.unit();
    Unit other = Unit.parse(unitText).orElse(own);
    // Beside a heading in °C, a bare K is the thermocouple's type.
    if (own != null && other != null && other != own && !unitText.equalsIgnoreCase("K")) {
      doubts.add(
          column, "is in " + own.symbol() + ", but " + source + " gives " + other.symbol(), true);
    }
  }

  /** Whether its cells are such as 2W or 4W, which count a resistor's wires and are no watts. */
  boolean holdsWiring(int column) {
    List<String> cells = sample.cells(column, Content.NUMBER);
    return !cells.isEmpty()
        && !all.get(column).namesHeater()
        && cells.stream().allMatch(cell -> WIRING.matcher(cell).matches());
  }

  /**
   * Settles the units of the columns of readings.
   *
   * @param stated the user's unit for those that the file leaves open
   */
  void settleReadings(List<Integer> columns, @Nullable Unit stated) {
    if (stated == null) {
      preamble.applyToReadings(columns);
    }
    for (int column : columns) {
      if (stated != null && (all.get(column).lacksUnit() || doubts.withdraw(column))) {
        all.set(column, all.get(column).in(stated));
      } else if (all.get(column).lacksUnit()) {
        Arrays.stream(sample.numbers(column)).limit(1).forEach(n -> doubts.startsAt(column, n));
        unitColumns.doubt(column).ifPresent(words -> doubts.add(column, words, false));
        columns.forEach(other -> compare(column, other));
        if (Set.copyOf(sample.texts(column + 1)).equals(Set.of("F"))) {
          doubts.add(column, "has no unit, and an F beside each number", false);
        }
      }
    }
  }

  /** A unit is often written once, above the first of several columns that all start alike. */
  private void compare(int unitless, int other) {
    Unit unit = all.get(other).unit();
    double[] own = sample.numbers(unitless);
    double[] others = sample.numbers(other);
    if ((unit == Unit.FAHRENHEIT || unit == Unit.KELVIN) && own.length > 0 && others.length > 0) {
      double apart = Math.abs(own[0] - others[0]);
      boolean roomLike = unit.toBase(others[0]) > -100; // Or else it is a rise in K.
      if (roomLike && apart < Math.abs(own[0] - unit.toBase(others[0])) / 3) {
        String like = "column " + (other + 1) + ", which is in " + unit.symbol();
        doubts.add(unitless, "has no unit, and starts like " + like, false);
      }
    }
  }

  /** Returns what leaves the column's unit in doubt, if anything does. */
  Optional<String> settle(int column, Unit.Kind... kinds) {
    return preamble.applyTo(column, kinds);
  }

  /** The heading without a unit that only some of the column's rows may have given. */
  Heading ofAllRows(int column) {
    Heading heading = all.get(column);
    return withUnitFromRows.contains(column) ? heading.withoutUnit() : heading;
  }

  void dropUnit(int column) {
    all.set(column, all.get(column).withoutUnit());
  }

  Heading get(int column) {
    return all.get(column);
  }

  int size() {
    return all.size();
  }

  UnitColumns unitColumns() {
    return unitColumns;
  }

  Column column(int index, Role role) {
    return all.get(index).column(index + 1, role);
  }
}
