package io.lambdarig.app.solve.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Blocks whose readings come from closed forms and from other solvers. */
class BlockReferenceTest {
  private static JsonNode solve(String name, String... overrides) {
    return Invocation.overriding(
            List.of("solve", Needs.shared("cases/solve/" + name + ".toml"), "--json"), overrides)
        .json();
  }

  private static void assertCurve(JsonNode result, DoubleUnaryOperator truth, double percent) {
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("curve")).hasSizeGreaterThan(2);
    for (JsonNode knot : result.get("curve")) {
      double right = truth.applyAsDouble(knot.get("t_c").asDouble());
      assertThat(knot.get("lambda_w_mk").asDouble())
          .isCloseTo(right, withinPercentage(percent))
          .isCloseTo(right, within(knot.get("u95_w_mk").asDouble()));
    }
  }

  @Test
  void aCubeInAnOvenIsNotPassedWithOnePointForEachFace() {
    JsonNode result = solve("block-oven", "grid={intervals=8,steps=150}");
    assertThat(result.get("verdict").asText()).isEqualTo("poor_fit");
    assertThat(result.get("message").asText()).contains("too few points", "convection_w_m2k");
  }

  @Test
  void withConvectingFacesItGivesKAndH() {
    JsonNode result =
        solve(
            "block-oven",
            "grid={intervals=8,steps=150}",
            "face=[{name='all',convection_w_m2k='unknown',ambient_c=300}]");
    assertCurve(result, celsius -> 16, 3);
    assertThat(result.at("/also/face.all.convection_w_m2k/value").asDouble())
        .isCloseTo(100, withinPercentage(1));
    assertThat(result.get("sensors")).hasSize(9);
  }

  @Test
  void aPeakOfCapacityBetweenTheKnotsIsUsedAsGiven() {
    assertCurve(solve("block-capacity-table", "grid.steps=200"), t -> 54 - 0.0295 * t, 8);
  }
}
