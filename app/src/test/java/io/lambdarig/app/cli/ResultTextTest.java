package io.lambdarig.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ResultTextTest {
  private static Estimate estimate(Verdict verdict) {
    Conductivity found =
        new Conductivity(
            Polynomial.of(52.123456, -0.020123456),
            List.of(List.of(0.25, -1e-4), List.of(-1e-4, 1e-6)),
            new TemperatureRange(100, 999.96),
            List.of(new Conductivity.Point(100, 50.11111, 0.052, 1.234)));
    return new Estimate(
        verdict,
        "The cause.",
        List.of("A limit."),
        101,
        4,
        OptionalDouble.of(0.51234),
        Optional.of(found),
        List.of(new Estimate.Measured("back.convection_w_m2k", 8.9981, 0.0123)),
        List.of(
            new Estimate.BudgetLine("heater.gain", OptionalDouble.of(0.01), 0.6, 0.012, 0.99),
            new Estimate.BudgetLine("fit", OptionalDouble.empty(), 0.05, 0.001, 0.01)),
        List.of(new Estimate.SensorFit("T\u001b1", 0.5, 0.5, 2, 900)));
  }

  @Test
  void aResultShowsEachPartWithTheDigitsThatCount() {
    assertThat(ResultText.of(estimate(Verdict.OK)).replaceAll(" +", " "))
        .containsSubsequence(
            "Verdict: ok\nThe cause.\nWarning: A limit.",
            "λ(T) = 52.123 - 0.020123·T W/(m·K)",
            "from 100 to 1000 °C",
            "100 50.1 ± 1.2 2.5 % 0.052",
            "back.convection_w_m2k 8.998 ± 0.012",
            "heater.gain 0.01 1.2 % 99 %",
            "T?1 0.5 0.5 2",
            "0.512 K rms over 101 samples")
        .doesNotContain("Do not use");
  }

  @Test
  void figuresWithoutAUsableVerdictAreMarked() {
    assertThat(ResultText.of(estimate(Verdict.NOT_CONVERGED))).contains("Do not use");
    assertThat(ResultText.of(Estimate.without(Verdict.NOT_IDENTIFIABLE, "Why.", 3)))
        .isEqualTo("Verdict: not_identifiable\nWhy.\n");
  }
}
