package io.lambdarig.solver.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.verdict.Precision.Width;
import org.junit.jupiter.api.Test;

class RulesTest {
  /** Tables give 29.59 for ten degrees of freedom, at 99.9 %. */
  @Test
  void theNoiseTestHasTheTabulatedLimit() {
    assertThat(NoiseTest.exceedsNoise(Math.sqrt(29), 10, 0)).isFalse();
    assertThat(NoiseTest.exceedsNoise(Math.sqrt(30.2), 10, 0)).isTrue();
  }

  /**
   * A line through x = 0, 1, 2, 3 and 10 has the leverages 1/5 + (x − 3.2)²/62.8. An error e in the
   * last reading leaves the residuals e·(δ − H), of which the largest is not its own.
   */
  @Test
  void theSensorOnWhichAFitLeansIsFoundDespiteItsSmallResidual() {
    double[] x = {0, 1, 2, 3, 10};
    double[] residuals = new double[x.length];
    double[] studentised = new double[x.length];
    double chiSquare = 0;
    for (int i = 0; i < x.length; i++) {
      residuals[i] = 50 * ((i == 4 ? 1 : 0) - 0.2 - (x[i] - 3.2) * 6.8 / 62.8);
      studentised[i] = BadSensor.studentised(residuals[i], 0.2 + Math.pow(x[i] - 3.2, 2) / 62.8);
      chiSquare += residuals[i] * residuals[i];
    }
    assertThat(BadSensor.furthest(residuals)).isEqualTo(3);
    assertThat(BadSensor.culprit(studentised, chiSquare, 3, 0)).hasValue(4);
  }

  @Test
  void noSensorIsBlamedForATieOrForAMisfitThatWouldRemain() {
    assertThat(BadSensor.culprit(new double[] {10, -10, 0, 0}, 100, 2, 0)).isEmpty();
    assertThat(BadSensor.culprit(new double[] {10, 5, 5, 5}, 175, 3, 0)).isEmpty();
  }

  @Test
  void aKnownValueDoesNotVouchForTheRestOfItsCurve() {
    Precision precision = Precision.of(0, 0.2, 0.4, 0.6, 0.8);
    assertThat(precision.supported(new TemperatureRange(0, 400)))
        .hasValue(new TemperatureRange(0, 100));
    assertThat(precision.width()).isEqualTo(Width.USABLE);
    assertThat(precision.pinned().width()).isEqualTo(Width.TOO_WIDE);
    assertThat(Precision.of(Double.NaN, -0.1, 3).width()).isEqualTo(Width.UNBOUNDED);
  }

  @Test
  void aMisfitKeepsAWideCurveButNotAnUnboundedOne() {
    assertThat(new FitEvidence(true, true, true, Width.TOO_WIDE).ruling())
        .isEqualTo(Ruling.CONTRADICTED);
    assertThat(new FitEvidence(true, true, true, Width.UNBOUNDED).ruling())
        .isEqualTo(Ruling.UNBOUNDED);
  }
}
