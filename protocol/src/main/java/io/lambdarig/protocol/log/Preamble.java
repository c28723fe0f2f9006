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
  private static final List<String> OWN_FORMAT = List.of(LogWriter.TIME, LogWriter.FLUX);

  private final List<Row> rows = new ArrayList<>();
  private final List<UnitRemark> remarks = new ArrayList<>();
  private final List<Heading> headings;
  private final UnitDoubts doubts;
  private final Notes notes;

  /** Changes {@code headings} as it is applied. */
  Preamble(
      Layout layout,
      Optional<UnitsRow> units,
      List<Heading> headings,
      UnitDoubts doubts,
      Notes notes) {
    this.headings = headings;
    this.doubts = doubts;
    this.notes = notes;
    List<Row> above = layout.above();
    for (int i = 0; i < above.size(); i++) {
      Row row = above.get(i);
      if (units.isEmpty() || units.get().row().line() != row.line()) {
        rows.add(row);
        boolean followed = i + 1 < above.size() && above.get(i + 1).line() == row.line() + 1;
        remarks.addAll(UnitRemark.in(row, followed ? above.get(i + 1).cells() : List.of()));
      } else if (units.get().units().isEmpty()) {
        for (String cell : row.cells()) {
          Unit.parse(cell.replaceFirst("(?i)^\\W*units?", ""))
              .ifPresent(u -> remarks.add(new UnitRemark(row.line(), u, Weight.DECLARATION)));
        }
      } else if (row.width() < headings.size()) {
        // The row may end early because its last unit goes for the remaining columns too.
        String last = row.cell(row.width() - 1);
        Unit.parse(last).ifPresent(u -> doubts.addHint(new UnitRemark(row.line(), u, Weight.HINT)));
      }
    }
  }

  void applyToReadings(List<Integer> columns) {
    // Beside a unit of temperature, one of voltage is that of the supply.
    boolean ofTemperature =
        remarks.stream().anyMatch(r -> r.unit().kind() == Unit.Kind.TEMPERATURE && isFirm(r));
    List<UnitRemark> all =
        remarks.stream()
            .filter(
                r ->
                    r.unit().kind() == Unit.Kind.TEMPERATURE
                        || (!ofTemperature && r.unit().kind() == Unit.Kind.VOLTAGE))
            .toList();
    List<UnitRemark> firm = all.stream().filter(this::isFirm).toList();
    List<UnitRemark> general =
        firm.stream()
            .filter(r -> columns.stream().noneMatch(column -> r.names(headings.get(column))))
            .toList();
    for (int column : columns) {
      Heading heading = headings.get(column);
      if (heading.lacksUnit()) {
        List<UnitRemark> own = new ArrayList<>(fromListOfChannels(heading));
        firm.stream().filter(remark -> remark.names(heading)).forEach(own::add);
        List<UnitRemark> said = weightiest(own.isEmpty() ? general : own);
        if (said.size() == 1) {
          headings.set(column, heading.in(said.get(0).unit()));
          note(said.get(0), own.isEmpty() ? "the readings" : Cells.quote(heading.name()));
        } else if (said.size() > 1) {
          String both = said.get(0).words() + " while " + said.get(1).words();
          doubts.add(column, "has no unit, and " + both, true);
        }
      }
    }
    if (!isOwnFormat()) {
      all.stream().filter(remark -> !isFirm(remark)).forEach(doubts::add);
    }
  }

  /** LambdaRig's own format is in °C, whatever its remarks mention. */
  private boolean isOwnFormat() {
    return headings.stream().limit(2).map(Heading::name).toList().equals(OWN_FORMAT);
  }

  /**
   * For the time or the heater. A unit that is in doubt is kept as text, which no reader accepts.
   *
   * @return the cause of the doubt
   */
  Optional<String> applyTo(int column, Unit.Kind... kinds) {
    Heading heading = headings.get(column);
    if (!heading.lacksUnit()) {
      return Optional.empty();
    }
    List<UnitRemark> all =
        remarks.stream().filter(r -> List.of(kinds).contains(r.unit().kind())).toList();
    List<UnitRemark> said =
        weightiest(all.stream().filter(r -> r.isFirm(List.of(heading))).toList());
    if (said.size() == 1) {
      headings.set(column, heading.in(said.get(0).unit()));
      note(said.get(0), "column " + (column + 1));
      return Optional.empty();
    }
    List<UnitRemark> open =
        said.isEmpty() ? all.stream().filter(Preamble::raisesDoubt).limit(1).toList() : said;
    if (open.isEmpty()) {
      return Optional.empty();
    }
    String text = open.stream().map(r -> r.unit().symbol()).collect(Collectors.joining(" or "));
    text += open.size() == 1 ? " or another unit" : "";
    headings.set(column, new Heading(heading.name(), heading.label(), text, null));
    return Optional.of(open.stream().map(UnitRemark::words).collect(Collectors.joining(" while ")));
  }

  /** Seconds are assumed anyway. */
  private static boolean raisesDoubt(UnitRemark remark) {
    return remark.weight() != Weight.HINT
        && remark.unit() != Unit.SECOND
        && !remark.isOfAnotherThing();
  }

  private boolean isFirm(UnitRemark remark) {
    return remark.isFirm(headings);
  }

  private void note(UnitRemark remark, String columns) {
    notes.add(
        "line %d gives %s as the unit of %s"
            .formatted(remark.line(), remark.unit().symbol(), columns));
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
          found.add(new UnitRemark(row.line(), unit, Weight.PHRASE));
        }
      }
    }
    return found;
  }

  /** One remark for each unit, among those that weigh most. */
  private static List<UnitRemark> weightiest(List<UnitRemark> remarks) {
    boolean declared = remarks.stream().anyMatch(r -> r.weight() == Weight.DECLARATION);
    Map<Unit, UnitRemark> byUnit = new LinkedHashMap<>();
    remarks.stream()
        .filter(remark -> remark.weight() == (declared ? Weight.DECLARATION : Weight.PHRASE))
        .forEach(remark -> byUnit.putIfAbsent(remark.unit(), remark));
    return List.copyOf(byUnit.values());
  }
}
