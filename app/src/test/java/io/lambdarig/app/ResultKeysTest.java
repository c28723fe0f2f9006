package io.lambdarig.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.internal.derived.DerivedProperty;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A row of {@link DerivedProperty} reaches all that shows a result, and all that describes one. */
class ResultKeysTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static String text(String file) throws IOException {
    return Files.readString(Needs.root().resolve(file));
  }

  private static void assertDescribed(String key, String schema) throws IOException {
    assertThat(JSON.readTree(text(schema)).get("properties").has(key))
        .as("%s has %s", schema, key)
        .isTrue();
    assertThat(text("docs/results.md").contains("`" + key + "`"))
        .as("docs/results.md has %s", key)
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void theSchemasAndTheManualHaveItsKeys(DerivedProperty property) throws IOException {
    for (String key : List.of(property.keys().value(), property.keys().u95())) {
      assertDescribed(key, "schemas/result.schema.json");
      assertDescribed(key, "schemas/estimate.schema.json");
    }
  }

  @ParameterizedTest
  @EnumSource
  void itIsSavedReadBackAndPrinted(DerivedProperty property) throws IOException {
    List<Estimate.Derived> derived =
        List.of(new Estimate.Derived(property.keys().value(), 0.25, 0.01));
    Estimate estimate =
        new Estimate(
            Verdict.OK,
            "Fine.",
            List.of(),
            9,
            1,
            OptionalDouble.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            derived,
            Optional.empty(),
            List.of());
    String json =
        new Result("rig", "1", Optional.empty(), Estimates.toFindings(estimate)).toIndentedJson();
    assertThat(JSON.readTree(json).get(property.keys().u95()).asDouble()).isEqualTo(0.01);

    Files.writeString(folder.resolve("result.json"), json);
    assertThat(new SavedRun(folder).result().orElseThrow().estimate()).isEqualTo(estimate);
    assertThat(ResultTables.derived(estimate))
        .singleElement()
        .asString()
        .contains(property.display().label(), property.display().unit());
  }

  @Test
  void everyKeyOfAFitIsInTheSchemaAndTheManual() throws IOException {
    Path rig = Needs.root().resolve("examples/steel.toml");
    Path log = folder.resolve("log.csv");
    Invocation.of("simulate", rig, "--out", log, "--set=run.sample_period_s=2").succeeded();
    JsonNode result = JSON.readTree(Invocation.of("fit", rig, log, "--json").succeeded().out());
    for (Map.Entry<String, JsonNode> entry : result.properties()) {
      assertDescribed(entry.getKey(), "schemas/result.schema.json");
    }
    assertThat(result.has("lambda_mid_w_mk")).isTrue();
  }

  @Test
  void thePropertiesThatHaveTypesOfTheirOwnKeepTheTablesKeys() {
    var resistance = Optional.of(new Findings.Resistance(2, 0.2));
    var diffusivity = Optional.of(new Findings.Diffusivity(3, 0.3));
    Findings typed =
        new Findings(
            "ok",
            "",
            List.of(),
            9,
            1,
            OptionalDouble.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            resistance,
            diffusivity,
            Optional.empty());
    Estimate estimate =
        new Estimate(
            Verdict.OK,
            "",
            List.of(),
            9,
            1,
            OptionalDouble.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            Optional.of(new Estimate.Resistance(2, 0.2)),
            Optional.of(new Estimate.Diffusivity(3, 0.3)),
            Optional.empty());

    assertThat(Estimates.toFindings(estimate)).isEqualTo(typed);
    assertThat(typed.resistance()).isEqualTo(resistance);
    assertThat(typed.diffusivity()).isEqualTo(diffusivity);
    assertThat(estimate.resistance()).contains(new Estimate.Resistance(2, 0.2));
    assertThat(estimate.diffusivity()).contains(new Estimate.Diffusivity(3, 0.3));
  }
}
