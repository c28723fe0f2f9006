package io.lambdarig.app.fit;

import static io.lambdarig.app.fit.Fits.assertLambda;
import static io.lambdarig.app.fit.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Benches with flaws. The answers and tolerances are those of ../shared/cases/README.md. */
class RealBenchCasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"cold", "warm"})
  void theOrdinaryBenchIsInsideANarrowBandAndLevel(String log) {
    JsonNode result = fit("ordinary-bench/" + log + ".csv");
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (JsonNode point : result.get("curve")) {
      double truth = 0.185 + 2e-4 * point.get("t_c").asDouble();
      double lambda = point.get("lambda_w_mk").asDouble();
      double u95 = point.get("u95_w_mk").asDouble();
      assertThat(lambda).isCloseTo(truth, within(u95));
      assertThat(u95 / lambda).isLessThan(0.05);
      errors.accept(lambda / truth - 1);
    }
    assertThat(errors.getMax() - errors.getMin()).isLessThan(0.02);
    assertThat(result.get("b2").asDouble())
        .isCloseTo(2e-4, within(result.get("b2_u95").asDouble()));
    assertThat(result.get("budget").get(0).get("source").asText()).isEqualTo("heater.gain");
    assertThat(result.get("warnings").toString()).contains("the heat capacity rises");
  }

  @ParameterizedTest
  @ValueSource(strings = {"periodic", "transient"})
  void theMeasuredCopperBarNeedsNoUniformStart(String log) {
    JsonNode result = fit("copper-bar/" + log + ".csv");
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertLambda(result, 5, 60, 411);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ordinary-bench/warm.csv", "copper-bar/periodic.csv"})
  void onAnIdealBenchAWarmStartIsNamedAsTheCause(String log) {
    Path file = Needs.shared("cases/" + log);
    JsonNode result =
        Invocation.of(
                "fit",
                file.resolveSibling("rig.toml"),
                file,
                "--json",
                "--set=identify.bench=ideal")
            .json();
    assertThat(result.get("verdict").asText()).isNotEqualTo("ok");
    assertThat(result.get("message").asText()).contains("a start that was not uniform");
  }

  @Test
  void theMeasuredWallGivesItsResistance() {
    JsonNode result = fit("wall/log.csv");
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("resistance_m2k_w").asDouble()).isCloseTo(0.426, withinPercentage(10));
  }

  @Test
  void aNearlyIsothermalDiscDoesNotBoundLambda() {
    Path log = Needs.shared("cases/black-copper/log.csv");
    Invocation fit = Invocation.of("fit", log.resolveSibling("rig.toml"), log, "--json");
    assertThat(fit.status()).isEqualTo(3);
    assertThat(fit.json().get("verdict").asText()).isEqualTo("not_identifiable");
    assertThat(fit.json().has("curve")).isFalse();
  }
}
