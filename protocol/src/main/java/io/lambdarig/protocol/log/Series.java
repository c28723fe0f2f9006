package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a table in long format once each sensor has its own. They follow the file's
 * columns, and are followed in turn by their ages.
 */
final class Series {
  /**
   * One sensor's share of one column of numbers.
   *
   * @param unitText as the series' rows give it; empty if they do not
   */
  record Strand(int source, String unitText, Column column) {}

  private final Grouping grouping;
  private final UnitColumns unitColumns;
  private final Map<List<String>, List<Strand>> strands = new LinkedHashMap<>();
  private final Columns columns;
  private final int fileWidth;

  Series(Path file, Grouping grouping, Headings headings, Columns wide, LogOptions options)
      throws LogException {
    this.grouping = grouping;
    unitColumns = headings.unitColumns();
    fileWidth = wide.all().size();
    List<Integer> sources = sources(headings);
    List<List<String>> keys = List.copyOf(grouping.series().keySet());
    List<Heading> names = Headings.withoutLetters(keys.stream().map(this::name).toList());
    List<Heading> made = new ArrayList<>();
    for (int k = 0; k < keys.size(); k++) {
      for (int source : sources) {
        Heading shared = headings.ofAllRows(source);
        Heading own = source == sources.get(0) ? names.get(k) : beside(names.get(k), shared);
        made.add(withUnit(own, shared, unitText(keys.get(k), source), options));
      }
    }
    List<Integer> heaters = heaters(file, made, wide, options);
    List<Column> all = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (Column column : wide.all()) {
      boolean key = grouping.columns().contains(column.index());
      boolean split = sources.contains(column.index());
      all.add(key || split ? headings.column(column.index(), Role.OTHER) : column);
      reasons.add(
          key
              ? "it names each row's sensor"
              : split ? "its readings are listed by sensor" : wide.reason(column));
    }
    for (int i = 0; i < made.size(); i++) {
      List<String> key = keys.get(i / sources.size());
      int source = sources.get(i % sources.size());
      boolean numbers = 2 * track(key).numbers >= track(key).rows || track(key).numbers > 2;
      Role role = !numbers ? Role.OTHER : heaters.contains(i) ? Role.FLUX : Role.CHANNEL;
      Column column = made.get(i).column(all.size() + 1, role);
      all.add(column);
      reasons.add(numbers ? "" : "it holds text");
      strands
          .computeIfAbsent(key, unused -> new ArrayList<>())
          .add(new Strand(source, unitText(key, source), column));
    }
    for (Heading heading : made) {
      String name = heading.name() + LogWriter.AGE_SUFFIX;
      all.add(new Heading(name, name, "", null).column(all.size() + 1, Role.AGE));
      reasons.add("");
    }
    columns = new Columns(file, all, reasons);
  }

  /** The columns of numbers, led by the one that is most like the reading. */
  private List<Integer> sources(Headings headings) {
    return grouping.valueColumns().stream()
        .sorted(Comparator.comparing(index -> !namesReading(headings.get(index))))
        .toList();
  }

  static boolean namesReading(Heading heading) {
    return UnitColumns.namesValue(heading) || heading.label().matches("(?i)temp(eratur.*|\\.)?");
  }

  /**
   * Whether sensors may share the column. A column of values may also begin with the heater's
   * watts, or with a switch's on and off.
   */
  static boolean isShared(Column column, Heading heading) {
    return switch (column.role()) {
      case CHANNEL -> true;
      case FLUX -> UnitColumns.namesValue(heading) || heading.name().isEmpty();
      case OTHER -> UnitColumns.namesValue(heading);
      case TIME, AGE -> false;
    };
  }

  /** From the parts of the key that tell the series apart. */
  private Heading name(List<String> key) {
    return Heading.of(
        grouping.varyingPlaces().stream().map(key::get).collect(Collectors.joining(" ")));
  }

  private static Heading beside(Heading series, Heading shared) {
    return new Heading(
        series.name() + " " + shared.name(), series.label() + " " + shared.label(), "", null);
  }

  /** A series has the column's unit only if its rows give none and it is not the heater. */
  private static Heading withUnit(Heading own, Heading shared, String inRows, LogOptions options) {
    Heading heading = own.withUnit(inRows);
    if (!heading.lacksUnit() || heading.namesPower() || heading.namesFlux()) {
      return heading;
    }
    if (shared.lacksUnit() || !inRows.isEmpty()) {
      return options.temperatureUnit == null ? heading : heading.in(options.temperatureUnit);
    }
    return new Heading(heading.name(), heading.label(), shared.unitText(), shared.unit());
  }

  /** The heater's places among the series; none if the user has named one of the file's columns. */
  private List<Integer> heaters(Path file, List<Heading> made, Columns wide, LogOptions options)
      throws LogException {
    if (options.fluxColumn == null) {
      return Survey.heaters(made, i -> true);
    }
    String named = options.namedFluxColumn();
    if (named == null || !wide.with(Role.FLUX).isEmpty()) {
      return List.of();
    }
    List<Column> candidates =
        IntStream.range(0, made.size())
            .mapToObj(i -> made.get(i).column(fileWidth + i + 1, Role.CHANNEL))
            .toList();
    Column heater = new Columns(file, candidates, List.of()).find(named, "log.flux_column");
    return List.of(heater.index() - fileWidth);
  }

  private String unitText(List<String> key, int source) {
    Row row = track(key).firstReading;
    return row == null ? "" : unitText(row, source);
  }

  /** The unit beside the row's number, or in its column of units. */
  String unitText(Row row, int source) {
    String cell = row.cell(source);
    // A cell that ends in a digit has no unit, unless that is W/m2, and is spared the parsing.
    boolean bare = cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1));
    Numeral numeral = bare && !cell.contains("m2") ? null : Numeral.parse(cell);
    return numeral != null && numeral.unit() != null
        ? numeral.unit().symbol()
        : unitColumns.unitText(row, source);
  }

  private Track track(List<String> key) {
    return Objects.requireNonNull(grouping.series().get(key));
  }

  Columns columns() {
    return columns;
  }

  List<String> key(Row row) {
    return grouping.key(row);
  }

  /** Sorting would mix two runs, and hide a name that was garbled once. */
  void check(Notes notes, Path file, boolean orderMatters) throws LogException {
    int most = grouping.series().values().stream().mapToInt(track -> track.rows).max().orElse(0);
    for (Map.Entry<List<String>, Track> series : grouping.series().entrySet()) {
      String name = Cells.quote(name(series.getKey()).name());
      Row again = series.getValue().secondRun();
      if (again != null && orderMatters) {
        throw new LogException(
            file,
            again.line(),
            "the time of " + name + " turns round and repeats itself",
            "Keep one run in the file, with its rows in order of time");
      }
      if (series.getValue().rows == 1 && most > 1) {
        notes.add(name + " has only one row, so its name may be a slip");
      }
    }
  }

  /** A series without a unit may be in that of another, or in °C. */
  void addDoubts(UnitDoubts doubts, NumberStyles styles) {
    for (Map.Entry<List<String>, List<Strand>> series : strands.entrySet()) {
      Row first = track(series.getKey()).firstReading;
      for (Strand strand : series.getValue()) {
        Column column = strand.column();
        doubts.share(strand.source(), column);
        if (first != null) {
          double reading = styles.valueInAnyUnit(first.cell(strand.source()), strand.source());
          doubts.startsAt(column.index(), reading);
        }
        Unit.parse(strand.unitText())
            .ifPresent(u -> doubts.addUnitOfAnother(u, column.title() + " is in " + u.symbol()));
      }
    }
  }

  List<Strand> strands(Row row) {
    return strands.getOrDefault(key(row), List.of());
  }

  /** The place of a series' age among the cells of a row. */
  int ageIndex(Column series) {
    return series.index() + (columns.all().size() - fileWidth) / 2;
  }

  /** The usual time between two readings of the quickest sensor. */
  double periodSeconds() {
    return grouping.series().values().stream().mapToDouble(Track::periodSeconds).min().orElse(0);
  }
}
