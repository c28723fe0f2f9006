package io.lambdarig.app.solve;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.app.solve.internal.ReadingsTable;
import io.lambdarig.app.solve.internal.ReadingsTable.Quantity;
import io.lambdarig.app.solve.internal.Remarks;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.PlainTable;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a steady case's sensors from its [[sensor]] tables and its file of readings. */
final class SensorReader {
  private static final String NAME = "name";
  private static final String X = "x_m";
  private static final String Y = "y_m";
  private static final String TEMPERATURE = "temperature_c";
  private static final String NOISE = "noise_k";
  private static final Range KELVIN = Range.between(1e-12, 1e4);
  private static final int MOST_ROWS = 5000;

  static final List<Keys> KEYS =
      List.of(
          Keys.table("readings", "file", NOISE),
          TableKeys.READINGS,
          Keys.table("sensor", NAME, X, Y, TEMPERATURE, NOISE));

  private final Map<String, Sensor> sensors = new LinkedHashMap<>();
  private final OptionalDouble usualNoise;

  private SensorReader(Section readings) {
    usualNoise = readings.optionalNumber(NOISE, KELVIN);
  }

  /** A row of the file that names a [[sensor]] gives it its reading; any other adds a sensor. */
  static List<Sensor> read(Section top, Consumer<String> progress) {
    Section readings = top.section("readings");
    SensorReader reader = new SensorReader(readings);
    top.sections("sensor").forEach(reader::addTable);
    Optional<Path> file = readings.optionalPath("file");
    if (file.isPresent()) {
      try {
        reader.new Rows(file.get(), top.section("log"), new Remarks(progress)).addAll();
      } catch (LogException e) {
        throw new BadInput(e.getMessage(), e);
      }
    }
    return List.copyOf(reader.sensors.values());
  }

  private void addTable(Section table) {
    String name = table.text(NAME, "T" + (sensors.size() + 1));
    Sensor sensor =
        new Sensor(
            name,
            new Point(table.number(X, OutlineReader.METRES), table.number(Y, OutlineReader.METRES)),
            table.optionalNumber(TEMPERATURE, Range.CELSIUS),
            table.has(NOISE) ? table.optionalNumber(NOISE, KELVIN) : usualNoise);
    if (sensors.put(name, sensor) != null) {
      throw table.error(NAME, "is that of an earlier sensor. Give each sensor its own.");
    }
  }

  private final class Rows {
    private final Path file;
    private final PlainTable table;
    private final ReadingsTable readings;
    private final Remarks remarks;
    private final Map<String, Quantity> columns = new HashMap<>();

    Rows(Path file, Section logKeys, Remarks remarks) throws LogException {
      this.file = file;
      this.remarks = remarks;
      readings = new ReadingsTable(file, logKeys, remarks);
      table = readings.table();
      readings.metres(X).ifPresent(found -> columns.put(X, found));
      readings.metres(Y).ifPresent(found -> columns.put(Y, found));
      readings.celsius(TEMPERATURE).ifPresent(found -> columns.put(TEMPERATURE, found));
      readings.kelvin(NOISE).ifPresent(found -> columns.put(NOISE, found));
    }

    void addAll() throws LogException {
      if (table.rows() > MOST_ROWS) {
        throw new LogException(
            file,
            "it has over " + MOST_ROWS + " rows",
            "Give one row for each sensor, with its mean temperature once it is steady");
      }
      require(TEMPERATURE);
      OptionalInt names = readings.names();
      Set<String> seen = new HashSet<>();
      for (int row = 0; row < table.rows(); row++) {
        String name = names.isPresent() ? table.text(row, names.getAsInt()) : "";
        name = name.isEmpty() ? "line " + table.line(row) : name;
        if (!seen.add(name)) {
          throw new LogException(
              file, table.line(row), name + " has a row already", "Give each sensor one row");
        }
        add(row, name);
      }
      for (Sensor sensor : sensors.values()) {
        if (!seen.contains(sensor.name()) && sensor.celsius().isPresent()) {
          remarks.note(sensor.name() + " is not in " + file + ", and keeps the case's reading.");
        }
      }
    }

    private void add(int row, String name) throws LogException {
      Sensor known = sensors.get(name);
      if (known == null
          && !sensors.isEmpty()
          && readings.names().isPresent()
          && !columns.containsKey(X)) {
        throw new LogException(
            file,
            table.line(row),
            "no [[sensor]] is named " + name,
            "Use one of " + String.join(", ", sensors.keySet()) + ", or add x_m and y_m");
      }
      boolean rowHasNoPlace =
          number(row, X, OutlineReader.METRES).isEmpty()
              && number(row, Y, OutlineReader.METRES).isEmpty();
      Point place =
          known != null && rowHasNoPlace
              ? known.place()
              : new Point(metres(row, X), metres(row, Y));
      OptionalDouble celsius = number(row, TEMPERATURE, Range.CELSIUS);
      if (celsius.isEmpty()) {
        remarks.note(file + ", line " + table.line(row) + ": " + name + " has no reading.");
      }
      OptionalDouble own = number(row, NOISE, KELVIN);
      OptionalDouble otherwise = known == null ? usualNoise : known.noiseKelvin();
      sensors.put(name, new Sensor(name, place, celsius, own.isPresent() ? own : otherwise));
    }

    private void require(String column) throws LogException {
      if (!columns.containsKey(column)) {
        throw new LogException(
            file,
            "it has no column " + column + ", only " + String.join(", ", table.names()),
            "Name the columns as name,x_m,y_m,temperature_c");
      }
    }

    private double metres(int row, String column) throws LogException {
      require(column);
      return number(row, column, OutlineReader.METRES)
          .orElseThrow(
              () ->
                  new LogException(
                      file, table.line(row), column + " is empty", "Give the sensor's place"));
    }

    private OptionalDouble number(int row, String name, Range range) throws LogException {
      Quantity column = columns.get(name);
      double value = column == null ? Double.NaN : readings.value(row, column);
      if (value < range.min() || value > range.max()) {
        throw new LogException(
            file, table.line(row), name + " is " + value, "Give " + range.wanted());
      }
      return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
  }
}
