package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One run of two probes, which the tests write in many forms and expect back from each. */
final class Warming {
  static final int ROWS = 12;
  static final int PERIOD_SECONDS = 30;

  private static final double[][] CELSIUS = {
    {20.55, 30.05, 36.5, 41.6, 45.85, 49.65, 53.1, 56.3, 59.45, 62.35, 65.2, 67.95},
    {20.5, 20.45, 20.6, 21.15, 22.2, 23.65, 25.45, 27.45, 29.65, 32.0, 34.4, 36.85}
  };

  private Warming() {}

  /** With two decimals, which every reading has exactly in each of the three units. */
  static String reading(int probe, int row, Unit unit) {
    double celsius = CELSIUS[probe][row];
    double value =
        unit == Unit.FAHRENHEIT
            ? celsius * 1.8 + 32
            : unit == Unit.KELVIN ? celsius + 273.15 : celsius;
    return String.format(Locale.ROOT, "%.2f", value);
  }

  /**
   * Reads the file as a fit would, and holds it to the run.
   *
   * @param probes their names or their columns' numbers
   * @param lagSeconds how long after the first probe the second is read
   * @throws LogException also where the reader doubts a probe's unit
   */
  static void assertIsIn(Path file, LogOptions options, List<String> probes, double lagSeconds)
      throws LogException {
    List<List<double[]>> read = List.of(new ArrayList<>(), new ArrayList<>());
    try (LogReader log = LogReader.open(file, options)) {
      List<Column> columns = new ArrayList<>();
      for (String probe : probes) {
        columns.add(log.columns().find(probe, "sensor.column"));
      }
      assertThat(columns).allMatch(column -> column.role() == Role.CHANNEL);
      assertThat(log.columns().with(Role.FLUX)).isEmpty();
      while (log.next()) {
        for (int probe = 0; probe < columns.size(); probe++) {
          Column column = columns.get(probe);
          Column age = log.columns().ageOf(column).orElse(null);
          double celsius = column.unit().orElse(Unit.CELSIUS).toBase(log.value(column));
          if (!Double.isNaN(celsius)) {
            double seconds = log.seconds() - (age == null ? 0 : log.value(age));
            read.get(probe).add(new double[] {seconds, celsius});
          }
        }
      }
      for (Column column : columns) {
        UnitDoubt doubt = log.unitDoubt(column).orElse(null);
        if (doubt != null) {
          throw new LogException(file, doubt.problem(), "Set log.temperature_unit");
        }
      }
    }
    for (int probe = 0; probe < probes.size(); probe++) {
      assertThat(read.get(probe)).hasSize(ROWS);
      for (int row = 0; row < ROWS; row++) {
        double[] truth = {row * PERIOD_SECONDS + probe * lagSeconds, CELSIUS[probe][row]};
        assertThat(read.get(probe).get(row)).containsExactly(truth, within(1e-9));
      }
    }
  }
}
