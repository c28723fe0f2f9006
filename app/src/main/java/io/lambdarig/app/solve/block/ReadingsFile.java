package io.lambdarig.app.solve.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Range;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.PlainTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads a block's readings: a column for each named sensor, or else a row for each reading. */
final class ReadingsFile {
  private final Path file;
  private final PlainTable table;
  private final Map<List<Double>, NavigableMap<Double, Double>> histories = new LinkedHashMap<>();

  private ReadingsFile(Path file) throws LogException {
    this.file = file;
    table = new PlainTable(file);
  }

  /**
   * For each point that has readings, its temperature by time.
   *
   * @param sensors each one's place by its name
   */
  static Map<List<Double>, NavigableMap<Double, Double>> read(
      Path file, Box box, Map<String, List<Double>> sensors) {
    try {
      ReadingsFile reader = new ReadingsFile(file);
      if (sensors.isEmpty()) {
        reader.readRows(box);
      } else {
        reader.readColumns(sensors);
      }
      if (reader.histories.isEmpty()) {
        throw new BadInput(file + " holds no temperature. Check that it is the right file.");
      }
      return reader.histories;
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  private void readColumns(Map<String, List<Double>> sensors) throws LogException {
    String wanted = "Give time_s and a column in °C under each [[sensor]]'s name.";
    int time = column("time_s", wanted);
    for (Map.Entry<String, List<Double>> sensor : sensors.entrySet()) {
      int column = column(sensor.getKey(), wanted);
      for (int row = 0; row < table.rows(); row++) {
        add(row, time, sensor.getValue(), column);
      }
      if (!histories.containsKey(sensor.getValue())) {
        throw new BadInput(
            file + " has no reading of " + sensor.getKey() + ". Check it, or remove that sensor.");
      }
    }
  }

  private void readRows(Box box) throws LogException {
    String wanted =
        "Give time_s, x_m, y_m, z_m and temperature_c, or list the columns as [[sensor]] tables.";
    int time = column("time_s", wanted);
    int[] coordinates = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      coordinates[axis] = column(Box.COORDINATES.get(axis), wanted);
    }
    int temperature = column("temperature_c", wanted);
    for (int row = 0; row < table.rows(); row++) {
      List<Double> metres = new ArrayList<>();
      for (int column : coordinates) {
        metres.add(required(row, column));
      }
      List<Double> placed = box.place(metres).orElse(null);
      if (placed == null) {
        throw error(row, "the reading is " + box.outside(metres));
      }
      add(row, time, placed, temperature);
    }
  }

  private void add(int row, int timeColumn, List<Double> point, int column) throws LogException {
    double celsius = table.number(row, column);
    if (Double.isNaN(celsius)) {
      return;
    }
    if (!(celsius >= Range.CELSIUS.min() && celsius <= Range.CELSIUS.max())) {
      throw error(
          row, table.text(row, column) + " is not " + Range.CELSIUS.wanted() + ". Clear the cell.");
    }
    double seconds = required(row, timeColumn) + 0.0; // Adding zero turns −0 into 0.
    if (histories.computeIfAbsent(point, key -> new TreeMap<>()).put(seconds, celsius) != null) {
      throw error(
          row,
          "the point %s has a second reading at %s s. Keep one."
              .formatted(Box.words(point), Figures.significant(seconds, 12)));
    }
  }

  private double required(int row, int column) throws LogException {
    double value = table.number(row, column);
    if (!(Math.abs(value) <= Range.ANY.max())) {
      throw error(row, table.names().get(column) + " has no number. Give one, or delete the row.");
    }
    return value;
  }

  private int column(String name, String wanted) throws LogException {
    return table
        .column(name)
        .orElseThrow(() -> new BadInput(file + " has no column " + name + ". " + wanted));
  }

  private BadInput error(int row, String problem) {
    return new BadInput(file + ", line " + table.line(row) + ": " + problem);
  }
}
