package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.UnitRemark.Weight;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gives the units that are stated above a table to the columns that have none. */
final class Preamble {
  private final List<Row> rows = new ArrayList<>();
  private final List<UnitRemark> remarks = new ArrayList<>();
  private final List<Heading> headings;
  private final UnitDoubts doubts;

  /** Changes {@code headings} as it is applied. */
  Preamble(Layout layout, Optional<UnitsRow> units, List<Heading> headings, UnitDoubts doubts) {
    this.headings = headings;
    this.doubts = doubts;
    for (Row row : layout.above()) {
      if (units.isEmpty() || units.get().row().line() != row.line()) {
        rows.add(row);
        remarks.addAll(UnitRemark.in(row));
      } else if (units.get().units().isEmpty()) {
        for (String cell : row.cells()) {
          Unit.parse(cell.replaceFirst("(?i)^\\W*units?", ""))
              .ifPresent(u -> remarks.add(new UnitRemark(row.line(), "", u, Weight.DECLARATION)));
        }
      } else if (row.width() < headings.size()) {
        // The row may end early because its last unit goes for the remaining columns too.
        String last = row.cell(row.width() - 1);
        Unit.parse(last)
            .ifPresent(u -> doubts.addHint(new UnitRemark(row.line(), "", u, Weight.HINT)));
      }
    }
  }

  void applyToReadings(List<Integer> columns) {
    // Beside a unit of temperature, one of voltage is that of the supply.
    boolean ofTemperature =
        remarks.stream()
            .anyMatch(r -> r.unit().kind() == Unit.Kind.TEMPERATURE && r.weight() != Weight.HINT);
    List<UnitRemark> all =
        remarks.stream()
            .filter(
                r ->
                    r.unit().kind() == Unit.Kind.TEMPERATURE
                        || (!ofTemperature && r.unit().kind() == Unit.Kind.VOLTAGE))
            .toList();
    List<UnitRemark> general =
        all.stream()
            .filter(r -> columns.stream().noneMatch(column -> r.names(headings.get(column))))
            .toList();
    for (int column : columns) {
      Heading heading = headings.get(column);
      if (heading.lacksUnit()) {
        List<UnitRemark> own = new ArrayList<>(fromListOfChannels(heading));
        all.stream().filter(remark -> remark.names(heading)).forEach(own::add);
        List<UnitRemark> said = weightiest(weightiest(own).isEmpty() ? general : own);
        if (said.size() == 1) {
          headings.set(column, heading.in(said.get(0).unit()));
        } else if (said.size() > 1) {
          String both = said.get(0).words() + " while " + said.get(1).words();
          doubts.add(column, "has no unit, and " + both, true);
        }
      }
    }
    general.stream().filter(remark -> remark.weight() == Weight.HINT).forEach(doubts::add);
  }

  /** For the time or the heater. Units that disagree are kept as text, which no reader accepts. */
  void applyTo(int column, Unit.Kind... kinds) {
    Heading heading = headings.get(column);
    List<UnitRemark> said =
        weightiest(remarks.stream().filter(r -> List.of(kinds).contains(r.unit().kind())).toList());
    if (heading.lacksUnit() && !said.isEmpty()) {
      String text = said.stream().map(r -> r.unit().symbol()).collect(Collectors.joining(" or "));
      headings.set(
          column,
          new Heading(
              heading.name(), heading.label(), text, said.size() == 1 ? said.get(0).unit() : null));
    }
  }

  /** A scanner lists its channels above the table, each with its unit in a cell of its own. */
  private List<UnitRemark> fromListOfChannels(Heading heading) {
    List<UnitRemark> found = new ArrayList<>();
    for (Row row : rows) {
      boolean named =
          !heading.label().isEmpty()
              && (row.cell(0).equalsIgnoreCase(heading.label())
                  || row.cell(1).equalsIgnoreCase(heading.label()));
      for (int i = 1; named && i < row.width(); i++) {
        Unit unit = Unit.parse(row.cell(i)).orElse(null);
        // A bare K in such a list is the thermocouple's type.
        if (unit != null
            && unit.kind() == Unit.Kind.TEMPERATURE
            && !row.cell(i).equalsIgnoreCase("K")) {
          found.add(new UnitRemark(row.line(), "", unit, Weight.PHRASE));
        }
      }
    }
    return found;
  }

  /** One remark for each unit, among those that weigh most. Hints do not count. */
  private static List<UnitRemark> weightiest(List<UnitRemark> remarks) {
    boolean declared = remarks.stream().anyMatch(r -> r.weight() == Weight.DECLARATION);
    Map<Unit, UnitRemark> byUnit = new LinkedHashMap<>();
    remarks.stream()
        .filter(remark -> remark.weight() == (declared ? Weight.DECLARATION : Weight.PHRASE))
        .forEach(remark -> byUnit.putIfAbsent(remark.unit(), remark));
    return List.copyOf(byUnit.values());
  }
}
