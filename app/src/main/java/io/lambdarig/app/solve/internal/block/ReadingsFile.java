package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.solve.internal.ReadingsTable;
import io.lambdarig.app.solve.internal.ReadingsTable.Quantity;
import io.lambdarig.app.solve.internal.Remarks;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogOptions;
import io.lambdarig.protocol.log.LogReader;
import io.lambdarig.protocol.log.Unit;
import io.lambdarig.protocol.log.UnitDoubt;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Sensors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Reads a block's readings: a column for each named sensor, or else a row for each reading. */
final class ReadingsFile {
  private static final int MOST_READINGS = 4_000_000;

  private final Path file;
  private final Section top;
  private final Sensors stated;
  private final Remarks remarks;
  private final Map<List<Double>, NavigableMap<Double, Double>> histories = new LinkedHashMap<>();
  private int readings;

  private ReadingsFile(Path file, Section top, BlockSensors sensors, Remarks remarks) {
    this.file = file;
    this.top = top;
    stated = sensors.stated();
    this.remarks = remarks;
  }

  /**
   * For each point that has readings, its temperature by time.
   *
   * @param top the case file
   */
  static Map<List<Double>, NavigableMap<Double, Double>> read(
      Path file, Section top, Box box, BlockSensors sensors, Remarks remarks) {
    try {
      ReadingsFile reader = new ReadingsFile(file, top, sensors, remarks);
      if (sensors.all().isEmpty()) {
        reader.readRows(box);
      } else {
        reader.readLog(List.copyOf(sensors.all().values()));
      }
      if (reader.histories.isEmpty()) {
        throw new BadInput(file + " holds no temperature. Check that it is the right file.");
      }
      return reader.histories;
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  private void readLog(List<List<Double>> places) throws LogException {
    LogOptions options = LogKeys.options(top.section("log")).inAnyOrder().fluxColumn("none");
    try (LogReader log = LogReader.open(file, options)) {
      List<Column> columns = new ArrayList<>();
      for (Section sensor : top.sections("sensor")) {
        columns.add(column(log, sensor, columns));
      }
      List<Optional<Column>> ages = columns.stream().map(log.columns()::ageOf).toList();
      places.forEach(place -> histories.put(place, new TreeMap<>()));
      while (log.next()) {
        for (int i = 0; i < columns.size(); i++) {
          Column column = columns.get(i);
          double celsius = column.unit().orElse(Unit.CELSIUS).toBase(log.value(column));
          double age = ages.get(i).isPresent() ? log.value(ages.get(i).get()) : 0;
          add(log.line(), log.seconds() - (age > 0 ? age : 0), places.get(i), celsius);
        }
      }
      for (int i = 0; i < columns.size(); i++) {
        check(log, columns.get(i), places.get(i));
      }
      List<String> assumptions = log.notes().assumptions();
      log.notes().sentences().stream().filter(n -> !assumptions.contains(n)).forEach(remarks::note);
      assumptions.forEach(remarks::assume);
      AssumedCelsius.sentence(log, columns.stream().filter(c -> c.unit().isEmpty()).toList())
          .ifPresent(remarks::assume);
    }
  }

  private Column column(LogReader log, Section sensor, List<Column> taken) throws LogException {
    String key = sensor.name() + ".column";
    String wanted = sensor.text("column", sensor.text("name"));
    Column column =
        sensor.has("column")
            ? log.columns().find(wanted, key)
            : log.columns()
                .named(wanted, key)
                .orElseThrow(() -> log.columns().notFound(wanted, key));
    boolean temperatures =
        column.unit().orElse(Unit.CELSIUS).kind() == Unit.Kind.TEMPERATURE
            && !column.hasForeignUnit()
            && column.role() != Column.Role.TIME;
    if (!temperatures || taken.contains(column)) {
      String problem = temperatures ? " is another sensor's" : " holds no temperatures";
      throw new LogException(file, column.title() + problem, "Set " + key + " to the right one");
    }
    return column;
  }

  private void check(LogReader log, Column column, List<Double> place) throws LogException {
    UnitDoubt doubt = log.unitDoubt(column).orElse(null);
    if (doubt != null) {
      throw new LogException(file, doubt.problem(), "Set log.temperature_unit to the right one");
    }
    if (histories.getOrDefault(place, new TreeMap<>()).isEmpty()) {
      throw new LogException(
          file, "it has no reading of " + column.name(), "Check it, or remove that sensor");
    }
  }

  private void readRows(Box box) throws LogException {
    ReadingsTable rows = new ReadingsTable(file, top.section("log"), remarks);
    Quantity time = rows.seconds("time_s").orElseThrow(() -> missing("time_s"));
    List<Quantity> coordinates = new ArrayList<>();
    for (String key : Box.COORDINATES) {
      coordinates.add(rows.metres(key).orElseThrow(() -> missing(key)));
    }
    Quantity temperature =
        rows.celsius("temperature_c").orElseThrow(() -> missing("temperature_c"));
    for (int row = 0; row < rows.table().rows(); row++) {
      List<Double> metres = new ArrayList<>();
      for (Quantity coordinate : coordinates) {
        metres.add(required(rows, row, coordinate));
      }
      long line = rows.table().line(row);
      List<Double> placed = box.place(metres).orElse(null);
      if (placed == null) {
        throw error(line, "the reading is " + box.outside(metres));
      }
      double celsius = rows.value(row, temperature);
      if (!Double.isNaN(celsius)) {
        add(line, required(rows, row, time), placed, celsius);
      }
    }
  }

  private void add(long line, double seconds, List<Double> point, double celsius) {
    if (Double.isNaN(celsius)) {
      return;
    }
    if (!(celsius >= Range.CELSIUS.min() && celsius <= Range.CELSIUS.max())) {
      throw error(
          line, Figures.plain(celsius) + " is not " + Range.CELSIUS.wanted() + ". Clear the cell.");
    }
    if (++readings > MOST_READINGS) {
      throw error(line, "there are over 4 million readings. Use fewer.");
    }
    // Adding zero turns −0 into 0.
    if (histories.computeIfAbsent(point, key -> new TreeMap<>()).put(seconds + 0.0, celsius)
        != null) {
      throw error(
          line,
          "%s has a second reading at %s s. Keep one."
              .formatted(stated.nameOf(point), Figures.significant(seconds, 12)));
    }
  }

  private double required(ReadingsTable rows, int row, Quantity quantity) throws LogException {
    double value = rows.value(row, quantity);
    if (!(Math.abs(value) <= Range.ANY.max())) {
      String name = rows.table().names().get(quantity.column());
      throw error(rows.table().line(row), name + " has no number. Give one, or delete the row.");
    }
    return value;
  }

  private BadInput missing(String column) {
    return new BadInput(
        file
            + " has no column "
            + column
            + ". Give time_s, x_m, y_m, z_m and temperature_c, or list the columns as [[sensor]]"
            + " tables.");
  }

  private BadInput error(long line, String problem) {
    return new BadInput(file + ", line " + line + ": " + problem);
  }
}
