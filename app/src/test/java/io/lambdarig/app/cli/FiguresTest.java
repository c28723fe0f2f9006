package io.lambdarig.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "49.96712, 0.0523, 49.967 ± 0.052",
    "49.96712, 0.0998, 49.97 ± 0.10",
    "1184.05, 123, 1180 ± 120",
    "179612, 345, 1.7961e5 ± 0.0035e5",
    "-1.0234e-5, 2.81e-7, -1.023e-5 ± 0.028e-5",
    "-0.0001, 0.5, 0.00 ± 0.50",
    "52, 1e-12, 52.00000 ± 0.00001",
    "0, 0, 0 ± 0"
  })
  void theUncertaintyKeepsTwoDigitsAndTheValueFollows(double value, double sigma, String text) {
    assertThat(Figures.plusMinus(value, sigma)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0.012345, 1.2 %", "1.5, 150 %", "1e-9, < 0.001 %"})
  void perCentHasTwoDigits(double fraction, String text) {
    assertThat(Figures.percent(fraction)).isEqualTo(text);
  }
}
