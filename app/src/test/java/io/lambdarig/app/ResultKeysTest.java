package io.lambdarig.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.internal.derived.ResultKey;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A row of {@link ResultKey} reaches all that shows a result, and all that describes one. */
class ResultKeysTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static String text(String file) throws IOException {
    return Files.readString(Needs.root().resolve(file));
  }

  private static Estimate with(List<Estimate.Derived> derived) {
    return new Estimate(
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
  }

  private static String jsonOf(Estimate estimate) {
    return new Result("rig", "1", Optional.empty(), Estimates.toFindings(estimate))
        .toIndentedJson();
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
  void theSchemasAndTheManualHaveItsKeys(ResultKey row) throws IOException {
    List<String> keys = new ArrayList<>(List.of(row.key()));
    row.property().ifPresent(property -> keys.add(property.u95Key()));
    for (String key : keys) {
      assertDescribed(key, "schemas/result.schema.json");
      assertDescribed(key, "schemas/estimate.schema.json");
    }
  }

  @ParameterizedTest
  @EnumSource
  void itIsSavedReadBackAndPrinted(ResultKey row) throws IOException {
    double u95 = row.property().isPresent() ? 0.01 : 0;
    List<Estimate.Derived> derived = List.of(new Estimate.Derived(row.key(), 0.25, u95));
    Estimate estimate = with(derived);
    String json = jsonOf(estimate);
    JsonNode written = JSON.readTree(json);
    assertThat(written.get(row.key()).asDouble()).isEqualTo(0.25);

    Files.writeString(folder.resolve("result.json"), json);
    assertThat(new SavedRun(folder).result().orElseThrow().estimate()).isEqualTo(estimate);
    row.property()
        .ifPresent(
            property -> {
              assertThat(written.get(property.u95Key()).asDouble()).isEqualTo(u95);
              assertThat(ResultTables.derived(estimate))
                  .singleElement()
                  .asString()
                  .contains(property.label(), property.shownUnit());
            });
  }

  @Test
  void aNumberThatIsNoPropertyAddsOneKeyAndIsNotPrinted() throws IOException {
    Estimate estimate = with(List.of(new Estimate.Derived("unknowns", 3, 0)));
    ObjectNode expected = (ObjectNode) JSON.readTree(jsonOf(with(List.of())));

    assertThat(JSON.readTree(jsonOf(estimate))).isEqualTo(expected.put("unknowns", 3.0));
    assertThat(ResultTables.derived(estimate)).isEmpty();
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
