package io.lambdarig.app.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared files of each form, through the commands. */
class FormsTest {
  @TempDir Path folder;

  private static Path form(String name) {
    return Needs.shared("data/forms/" + name);
  }

  @Test
  void everyFormIsReadAsExpectedWithEveryColumnAccountedFor() throws Exception {
    JsonNode all = new ObjectMapper().readTree(form("expected.json").toFile());
    assertThat(all).isNotEmpty();
    for (Map.Entry<String, JsonNode> entry : all.properties()) {
      JsonNode expected = entry.getValue();
      Path file = form(entry.getKey());
      Invocation run =
          expected.has("set")
              ? Invocation.of("inspect", file, "--json", "--set", expected.get("set").asText())
              : Invocation.of("inspect", file, "--json");
      JsonNode found = run.succeeded().json();
      assertThat(found.get("rows")).as(entry.getKey()).isEqualTo(expected.get("rows"));
      assertThat(found.get("duration_s").asDouble())
          .as(entry.getKey())
          .isCloseTo(expected.get("duration_s").asDouble(), within(1e-9));
      assertThat(found.get("flux")).as(entry.getKey()).isEmpty();
      for (JsonNode channel : expected.get("channels")) {
        assertThat(found.get("channels")).as(entry.getKey()).anyMatch(c -> isLike(c, channel));
      }
      assertThat(found.get("columns"))
          .as(entry.getKey())
          .allMatch(c -> c.get("use").asText().equals("ignored") == c.hasNonNull("reason"));
    }
  }

  private static boolean isLike(JsonNode found, JsonNode expected) {
    return (!expected.has("name") || found.get("label").equals(expected.get("name")))
        && found.path("unit").asText("").equals(expected.path("unit").asText(""))
        && found.get("first").asDouble() == expected.get("first").asDouble()
        && found.get("last").asDouble() == expected.get("last").asDouble();
  }

  @Test
  void aSecondTableIsNamed() {
    Invocation.of("inspect", form("remark-after-table.txt")).wasRefused("line 25", "second table");
  }

  @Test
  void inspectGivesTheReasonForEachColumnThatItIgnores() {
    assertThat(Invocation.of("inspect", form("fraction-column-slow.csv")).succeeded().out())
        .contains(
            "column 1 (\"Index\"): it is a counter",
            "column 3 (\"Unit\"): it gives the unit",
            "column 4 (\"Sense\"): it holds text",
            "with column 7 (\"Fractional Seconds\")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"toa5-degf.dat", "long-home-assistant.csv"})
  void theFitGivesTheSpecimensConductivity(String name) {
    // Sixteen readings with 0.03 K of noise settle it to well under 1 %.
    assertThat(fit(name).get("lambda_mid_w_mk").asDouble()).isCloseTo(0.19, within(0.002));
  }

  @Test
  void theResultSaysWhatWasAssumedUntilItIsStated() throws Exception {
    Path report = folder.resolve("report.html");
    assertThat(fit("fluent.out", "--report", report).get("warnings").toString())
        .contains("°C is assumed", "was read in s");
    assertThat(Files.readString(report)).contains("°C is assumed", "was read in s");
    JsonNode stated =
        fit("fluent.out", "--set", "log.temperature_unit=C", "--set", "log.time_unit=s");
    assertThat(stated.get("warnings").toString()).doesNotContain("fluent.out");
  }

  private static JsonNode fit(String name, Object... more) {
    return Invocation.of(
            Stream.concat(
                    Stream.of("fit", form("one-sensor.toml"), form(name), "--json"),
                    Stream.of(more))
                .toArray())
        .succeeded()
        .json();
  }
}
