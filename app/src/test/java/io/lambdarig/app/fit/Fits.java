package io.lambdarig.app.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.List;

/** Runs {@code fit --json} and reads its answer. */
final class Fits {
  private Fits() {}

  static JsonNode fit(Path rig, Path log, String... overrides) {
    return Invocation.overriding(List.of("fit", rig, log, "--json"), overrides).succeeded().json();
  }

  /** A log of the reference cases, with the rig file beside it. */
  static JsonNode fit(String log, String... overrides) {
    Path file = Needs.shared("cases/" + log);
    return fit(file.resolveSibling("rig.toml"), file, overrides);
  }

  static double lambda(JsonNode result, double celsius) {
    return result.get("b1").asDouble()
        + celsius * (result.get("b2").asDouble() + celsius * result.get("b3").asDouble());
  }

  static double also(JsonNode result, String key) {
    return result.get("also").get(key).get("value").asDouble();
  }

  /** Checks λ at pairs of a temperature and its right value. */
  static void assertLambda(JsonNode result, double percent, double... celsiusAndLambda) {
    for (int i = 0; i < celsiusAndLambda.length; i += 2) {
      assertThat(lambda(result, celsiusAndLambda[i]))
          .as("λ(%s °C)", celsiusAndLambda[i])
          .isCloseTo(celsiusAndLambda[i + 1], withinPercentage(percent));
    }
  }
}
