package io.lambdarig.app.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The 2-D reference cases and the examples with noise, whose truths are closed forms. */
class SectionCasesTest {
  @TempDir Path folder;

  private static Invocation reference(String name) {
    return Invocation.of("solve", Needs.shared("cases/solve/" + name + ".toml"), "--json");
  }

  private static Path example(String name) {
    return Needs.root().resolve("examples/" + name + ".toml");
  }

  private static void holdsMeans(JsonNode result, DoubleUnaryOperator fluxOfX) {
    assertThat(result.get("segments")).isNotEmpty();
    for (int k = 0; k < result.get("segments").size(); k++) {
      double from = result.at("/segments/" + k + "/from_m/0").asDouble();
      double to = result.at("/segments/" + k + "/to_m/0").asDouble();
      double mean =
          IntStream.range(0, 100)
              .mapToDouble(i -> from + (to - from) * (i + 0.5) / 100)
              .map(fluxOfX)
              .average()
              .orElseThrow();
      assertThat(result.at("/flux_w_m2/" + k).asDouble())
          .isCloseTo(mean, within(result.at("/flux_u95_w_m2/" + k).asDouble()));
    }
  }

  private void holdsCurve(String example, DoubleUnaryOperator truth) throws IOException {
    Path csv = folder.resolve("lambda.csv");
    JsonNode result =
        Invocation.of("solve", example(example), "--json", "--csv", csv).succeeded().json();
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("taken_as_exact").findValuesAsText("source"))
        .contains("form")
        .doesNotContain("places");
    List<String> rows = Files.readAllLines(csv);
    assertThat(rows).hasSize(result.get("curve").size() + 1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      assertThat(Double.parseDouble(cells[1]))
          .isCloseTo(
              truth.applyAsDouble(Double.parseDouble(cells[0])),
              within(Double.parseDouble(cells[3])));
    }
  }

  @Test
  void aValueKnownFarFromTheReadingsIsRefused() {
    reference("known-outside-range").wasRefused("identify.known_at_c", "400 to 900 °C");
  }

  @Test
  void theIntervalsOfASmoothFluxHoldEachSegmentsMean() {
    JsonNode result = reference("smooth-flux").succeeded().json();
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    holdsMeans(result, x -> 2e5 + 5e5 * Math.exp(-Math.pow((x - 0.011) / 0.004, 2)));
    assertThat(result.at("/budget/0/source").asText()).isEqualTo("edge.segments");
    assertThat(result.at("/taken_as_exact/0/source").asText()).isEqualTo("places");
  }

  @Test
  void theEnergyMethodDoesNotStartOnSensorsThatAreTooDeep() {
    assertThat(reference("energy-hangs").json().get("verdict").asText())
        .isEqualTo("not_identifiable");
  }

  @Test
  void fluxesThatOnlyFollowAnUnderstatedNoiseAreNotOk() {
    Invocation found =
        Invocation.overriding(
            List.of("solve", Needs.shared("cases/solve/energy-hangs.toml"), "--json"),
            "readings.noise_k=1e-6",
            "identify.method=least-squares");
    assertThat(found.json().get("verdict").asText()).isEqualTo("poor_fit");
    assertThat(found.json().get("message").asText()).contains("below absolute zero");
  }

  @Test
  void theSensorThatReadsHighIsNamed() {
    assertThat(reference("wrong-sensor-blamed").succeeded().json().get("message").asText())
        .contains("T3 is furthest off", "5 K high");
  }

  @Test
  void theBurnersFluxesHoldTheTruthAndGoToATable() throws IOException {
    Path csv = folder.resolve("flux.csv");
    JsonNode result =
        Invocation.of("solve", example("copper-burner"), "--json", "--csv", csv).succeeded().json();
    holdsMeans(result, x -> 3e5 + 1.5e6 * Math.exp(-Math.pow((x - 0.034) / 0.014, 2)));
    List<String> rows = Files.readAllLines(csv);
    assertThat(rows).hasSize(9);
    assertThat(Double.parseDouble(rows.get(4).split(",", -1)[5]))
        .isCloseTo(result.at("/flux_w_m2/3").asDouble(), within(1.0));
  }

  @Test
  void theSleevesBandHoldsAnExponential() throws IOException {
    holdsCurve("alumina-sleeve", t -> 5.5 + 34.5 * Math.exp(-0.0033 * t));
  }

  @Test
  void thePipesBandHoldsAPowerLaw() throws IOException {
    holdsCurve("stainless-pipe", t -> 14.9 * Math.pow((t + 273.15) / 300, 0.42));
  }

  @Test
  void mistakenOptionsAndUncertaintiesAreRefused() throws IOException {
    Path burner = example("copper-burner");
    Path readings = Files.writeString(folder.resolve("read.csv"), "name,temperature_c\nT1,20\n");
    Invocation.of("solve", burner, "--csv", readings).wasRefused("would overwrite");
    Path both = folder.resolve("out.html");
    Invocation.of("solve", burner, "--csv", both, "--report", both).wasRefused("the same file");
    Invocation.of("solve", burner, "--set", "edge.face.temperature_sigma_k=1")
        .wasRefused("needs an edge with a known temperature_c");
  }
}
