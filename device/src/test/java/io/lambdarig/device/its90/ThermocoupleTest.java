package io.lambdarig.device.its90;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThermocoupleTest {
  @ParameterizedTest
  @CsvSource({
    "B, 1821", "E, 1271", "J, 1411", "K, 1643", "N, 1571", "R, 1819", "S, 1819", "T, 671"
  })
  void matchesEveryPointOfNistsTable(Thermocouple type, int points) throws IOException {
    NavigableMap<Integer, Double> table = nistTable(type);
    assertThat(table).hasSize(points);
    // The table is rounded to 1 µV, so half of that is all that may be left.
    table.forEach(
        (celsius, millivolts) ->
            assertEquals(millivolts, type.millivolts(celsius), 0.000501, celsius + " °C"));
  }

  @ParameterizedTest
  @CsvSource({
    "B, 250, 1820",
    "E, -200, 1000",
    "J, -210, 1200",
    "K, -200, 1372",
    "N, -200, 1300",
    "R, -50, 1768",
    "S, -50, 1768",
    "T, -200, 400"
  })
  void invertsOverNistsInverseRange(Thermocouple type, int fromCelsius, int toCelsius) {
    for (int tenths = 10 * fromCelsius; tenths <= 10 * toCelsius; tenths++) {
      double celsius = tenths / 10.0;
      // Stretches meet within 0.1 µV of each other, which is a few µK.
      assertEquals(celsius, type.celsius(type.millivolts(celsius)), 1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"B, 250", "E, -200", "J, -210", "K, -200", "N, -200", "R, -50", "S, -50", "T, -200"})
  void invertsNistsRoundedVoltagesToTheirRounding(Thermocouple type, int fromCelsius)
      throws IOException {
    NavigableMap<Integer, Double> table = nistTable(type);
    table
        .tailMap(fromCelsius)
        .forEach(
            (celsius, millivolts) -> {
              int neighbour = celsius == fromCelsius ? celsius + 1 : celsius - 1;
              double millivoltsPerKelvin =
                  Math.abs(type.millivolts(neighbour) - type.millivolts(celsius));
              assertEquals(celsius, type.celsius(millivolts), 0.00052 / millivoltsPerKelvin);
            });
  }

  @Test
  void coldJunctionIsCompensatedInVoltageNotInTemperature() {
    // NIST, type K: 8.138 mV at 200 °C and 1.000 mV at 25 °C. Adding 25 K would give 200.3.
    assertEquals(200, Thermocouple.K.celsius(8.138 - 1.000, 25), 0.025);
    assertEquals(-50, Thermocouple.K.celsius(-1.889 - 1.000, 25), 0.03);
  }

  @Test
  void givesNothingOutsideTheScale() {
    assertThat(Thermocouple.T.millivolts(401)).isNaN();
    assertThat(Thermocouple.K.millivolts(-271)).isNaN();
    assertThat(Thermocouple.K.celsius(54.9)).isNaN();
    assertThat(Thermocouple.K.celsius(-6.46)).isNaN();
    assertThat(Thermocouple.K.celsius(Double.NaN)).isNaN();
    assertThat(Thermocouple.K.celsius(1, 2000)).isNaN();
    assertThat(Thermocouple.B.celsius(-0.002)).as("both 12 °C and 30 °C").isNaN();
  }

  /** Each row holds a temperature and eleven voltages, which below zero run downwards. */
  private static NavigableMap<Integer, Double> nistTable(Thermocouple type) throws IOException {
    Path file = Needs.shared("data/its90/type_" + type.name().toLowerCase(Locale.ROOT) + ".tab");
    NavigableMap<Integer, Double> table = new TreeMap<>();
    int direction = 1;
    for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
      String[] cells = line.strip().split("\\s+", -1);
      if (line.startsWith("*")) {
        break;
      } else if (cells[0].equals("°C")) {
        direction = Integer.parseInt(cells[2]);
      } else if (cells[0].matches("-?\\d+")) {
        for (int i = 1; i < cells.length; i++) {
          table.put(Integer.parseInt(cells[0]) + direction * (i - 1), Double.valueOf(cells[i]));
        }
      }
    }
    return table;
  }
}
