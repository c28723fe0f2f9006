package io.lambdarig.device.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResistanceLawTest {
  /** IEC 60751's table, whose 0.01 ohm is worth up to 0.02 K either way. */
  @ParameterizedTest
  @CsvSource({"18.52, -200", "60.26, -100", "100, 0", "138.51, 100", "247.09, 400", "390.48, 850"})
  void aPt100FollowsTheStandardsTable(double ohms, double celsius) {
    assertThat(ResistanceLaw.platinum(100).celsius(ohms)).isCloseTo(celsius, within(0.02));
  }

  /** The table of the common 10 kΩ thermistor with these coefficients, to four figures. */
  @ParameterizedTest
  @CsvSource({"32650, 0", "10000, 25", "3602, 50", "678.3, 100"})
  void aThermistorFollowsItsTable(double ohms, double celsius) {
    assertThat(ResistanceLaw.thermistor(1.129148e-3, 2.34125e-4, 8.76741e-8).celsius(ohms))
        .isCloseTo(celsius, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -5, 9.9e37})
  void anOpenOrShortedProbeHasNoTemperature(double ohms) {
    assertThat(ResistanceLaw.platinum(100).celsius(ohms)).isNaN();
    assertThat(ResistanceLaw.thermistor(1.129e-3, 2.341e-4, 8.77e-8).celsius(ohms)).isNaN();
  }
}
