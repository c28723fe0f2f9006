package io.lambdarig.solver.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PropertyCurveTest {
  private static final PiecewiseLinear PEAK =
      PiecewiseLinear.of(new double[] {10, 20, 40}, new double[] {1, 3, 2});

  @Test
  void aTableIsLinearBetweenItsKnotsAndLevelBeyond() {
    assertThat(new double[] {PEAK.at(-5), PEAK.at(15), PEAK.at(30), PEAK.at(99)})
        .containsExactly(1, 2, 2.5, 2);
  }

  @Test
  void integralsStartAtZeroCelsius() {
    assertThat(PEAK.integral(-5)).isEqualTo(-5);
    assertThat(PEAK.integral(50)).isEqualTo(10 + 20 + 50 + 20);
    assertThat(Polynomial.of(1, 2, 3).integral(2)).isCloseTo(2 + 4 + 8, within(1e-14));
  }

  @Test
  void extremesMayLieInsideTheRange() {
    assertThat(PEAK.maximum(0, 100)).isEqualTo(3);
    assertThat(PEAK.minimum(15, 30)).isEqualTo(2);
    assertThat(Polynomial.of(3, -4, 1).minimum(0, 5)).isEqualTo(-1);
    assertThat(Polynomial.of(3, -4, 1).minimum(3, 5)).isEqualTo(0);
  }

  @Test
  void aCubicHasBothExtremesInside() {
    Polynomial cubic = Polynomial.of(0, 9, -6, 1); // T·(T − 3)²
    assertThat(cubic.maximum(0.5, 3.5)).isEqualTo(4);
    assertThat(cubic.minimum(0.5, 3.5)).isEqualTo(0);
    assertThat(cubic.integral(2)).isCloseTo(18 - 16 + 4, within(1e-14));
  }

  @Test
  void aTableOutOfOrderIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PiecewiseLinear.of(new double[] {20, 10}, new double[] {1, 1}))
        .withMessageContaining("Row 2");
  }
}
