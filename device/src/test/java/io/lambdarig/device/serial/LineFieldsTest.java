package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.device.Reading;
import io.lambdarig.device.its90.Thermocouple;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineFieldsTest {
  private static Reading decode(LineChannel channel, String line) {
    return channel.decode(LineFields.split(line), 7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1200,21.5,-3.25",
        "1200, 21.5, -3.25,",
        "1200,\t21.5,\t-3.25",
        "1200;21,5;-3,25",
        "1200\t21.5\t-3.25\t",
        "  1200   21.5  -3.25 ",
        "1,2 21,5 -3,25",
        "1200 | 21.5 | -3.25",
        "14:13:23.799844  21.5  -3.25",
        "ms:1200,T1:21.5,T2:-3.25",
        "ms=1200 T1=21.5C T2=-3.25C",
        "t: 1200 T1 = 21.5 \u00c2\u00b0C T2: -3.25 \u00b0C",
        "Time: 1200, Probe 1: 21.5 C, Probe 2: -3.25 C",
        "{\"ms\":1200,\"a\":21.5,\"b\":-3.25}",
        "(1200, +2.15e1, -3.25)",
        "$TC,21.5,-3.25",
        ",21.5,-3.25"
      })
  void everyUsualWayOfPrintingGivesTheSameFields(String line) {
    assertThat(decode(new LineChannel.Celsius(2), line))
        .isEqualTo(new Reading.Temperature(21.5, 7));
    assertThat(decode(new LineChannel.Celsius(3), line))
        .isEqualTo(new Reading.Temperature(-3.25, 7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nan",
        "NaN",
        "inf",
        "ovf",
        "",
        "open",
        "21.522.0",
        "70.1 F",
        "-999",
        "1e999",
        "2d"
      })
  void whatIsNoTemperatureIsAFaultOfItsOwnChannel(String field) {
    String line = "20," + field + ",22";
    assertThat(decode(new LineChannel.Celsius(2), line))
        .isInstanceOfSatisfying(
            Reading.Fault.class, fault -> assertThat(fault.cause()).contains(field, "field 2"));
    assertThat(decode(new LineChannel.Celsius(3), line)).isEqualTo(new Reading.Temperature(22, 7));
  }

  @Test
  void millivoltsAreAddedToTheColdJunctions() {
    // NIST's type K table: 4.096 mV at 100 °C and 1.000 mV at 25 °C, each rounded by 0.012 K.
    for (LineChannel channel :
        List.of(
            new LineChannel.MeasuredJunction(1, Thermocouple.K, 2),
            new LineChannel.FixedJunction(1, Thermocouple.K, 25))) {
      assertThat(((Reading.Temperature) decode(channel, "3.096 mV, 25.0")).celsius())
          .isCloseTo(100, within(0.025));
      assertThat(decode(channel, "78.125,25.0")).isInstanceOf(Reading.Fault.class);
    }
    assertThat(
            decode(new LineChannel.MeasuredJunction(1, Thermocouple.K, 2), "3.096,nan").toString())
        .contains("cold junction");
  }

  @Test
  void anyBytesGiveReadingsOrPrintableFaults() {
    SplittableRandom random = new SplittableRandom(1);
    String likely = "0123456789.,,;-+eE :=\tC|";
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder line = new StringBuilder();
      for (int i = random.nextInt(20); i >= 0; i--) {
        line.append(
            random.nextInt(30) == 0
                ? (char) random.nextInt(256)
                : likely.charAt(random.nextInt(likely.length())));
      }
      for (int field = LineFields.split(line.toString()).size(); field > 0; field--) {
        assertThat(decode(new LineChannel.Celsius(field), line.toString()).toString())
            .matches("[ -~]+");
      }
    }
  }
}
