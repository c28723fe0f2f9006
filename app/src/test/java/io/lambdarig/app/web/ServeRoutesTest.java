package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.web.Client.Answer;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What `serve` does and refuses for a program that speaks to its routes. */
class ServeRoutesTest {
  /** A 20 mm plate of λ = 40. Its face rises by 2q·√(t/(π·λ·c)), 80 K in these 20 s. */
  static final String RIG =
      """
      id = "plate"
      specimen = { thickness_m = 0.02, heat_capacity_j_m3k = 4e6 }
      heater = { schedule = [[0, 2e5]], area_m2 = 1e-3, max_flux_w_m2 = 4e5 }
      sensor = [{ name = "T1", depth_m = 0 }, { name = "T2", depth_m = 0.01 }, { name = "T3", depth_m = 0.02 }]
      identify.conductivity = "constant"
      run = { sample_period_s = 0.5, duration_s = 20 }
      limits.max_temperature_c = 150
      simulator = { conductivity_w_mk = 40, initial_temperature_c = 20, noise_k = 0.05 }
      """;

  private static final Path RELEASED = Needs.root().resolve("app/src/test/resources/compatibility");

  @TempDir static Path folder;
  private static Served rig;
  private static Client client;
  private static String run;

  @BeforeAll
  static void serveOneRun() throws IOException {
    Files.writeString(folder.resolve("rig.toml"), RIG);
    rig = new Served(folder, "serve", "rig.toml", "--speed", "max");
    client = rig.client;
    run = rig.measure("{\"specimen\": \"First\"}").get("run").asText();
  }

  @AfterEach
  void restoreTheRigFile() throws IOException {
    Files.writeString(folder.resolve("rig.toml"), RIG);
  }

  @AfterAll
  static void end() {
    rig.close();
  }

  private static Path saved(String id) {
    return folder.resolve("runs").resolve(id);
  }

  private static String copy(Path source, String id) throws IOException {
    Files.createDirectory(saved(id));
    for (String name : List.of("rig.toml", "samples.csv", "result.json")) {
      Files.copy(source.resolve(name), saved(id).resolve(name));
    }
    return id;
  }

  private static JsonNode shown(String id) {
    return client.get("/api/runs/" + id + "/traces.json").json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"limits.max_temperature_c": 999}             | rig file alone
          {"limits": {"max_temperature_c": 999}}        | rig file alone
          {"driver": "pwm"}                             | rig file alone
          {"duration_s": 21}                            | at most 20 s
          {"power_w": 401}                              | at most 400 W
          {"flux_w_m2": 400001}                         | raise heater.max_flux_w_m2
          {"calibration": "../rig.toml"}                | choose one of none
          {"material": "pmma\\"\\nlimits.unusual=1"}    | choose one of
          {"thickness_mm": 5}                           | T2 is 10 mm deep
          {"thickness_mm": "20"}                        | give a number
          {"density_kg_m3": 30, "specific_heat_j_kgk": 1400} | low guess
          {"material": "ptfe", "density_kg_m3": 2.2}    | check the unit
          {"repeats": 2.5}                              | whole number
          {"heating_s": 5}                              | power_w
          {"reference_w_mk": 40}                        | reference_u95_percent
          """)
  void aFormCannotPassALimitOrNameADriverOrAPath(String form, String remedy) {
    JsonNode before = rig.idle();
    Answer answer = rig.start(form);
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.json().get("reason").asText()).contains(remedy);
    assertThat(client.ask("POST /api/plan", form).json().get("problem").asText()).contains(remedy);
    assertThat(rig.state().get("start_token")).isEqualTo(before.get("start_token"));
  }

  @Test
  void aFormsValuesAreTheRunFoldersAndItsTextsStayText() {
    String notes = "\"\"\"\n[limits]\nmax_temperature_c = 999 # \\u0041 '";
    JsonNode result =
        rig.measure(
            "{\"specimen\": \"../../x\", \"thickness_mm\": 16, \"power_w\": 100, \"notes\": %s}"
                .formatted(new TextNode(notes)));
    Rig kept = Rig.read(saved(result.get("run").asText()), List.of());
    assertThat(kept.section("run").text("notes")).isEqualTo(notes);
    assertThat(kept.toml()).contains("max_temperature_c = 150");
    assertThat(kept.slab().sensors())
        .map(one -> one.depthMetres())
        .containsExactly(0.0, 0.01, 0.016);
    assertThat(kept.slab().schedule().wattsPerM2(1)).isEqualTo(1e5);
    assertThat(result.get("specimen").asText()).isEqualTo("../../x");
    assertThat(result.get("run").asText()).matches("[-_\\d]+_plate(_\\d+)?");
    assertThat(result.get("simulated").asInt()).isOne();
    assertThat(result.get("b1").asDouble()).isCloseTo(40, withinPercentage(1));
  }

  @Test
  void theForecastIsTheClosedFormsPeak() {
    JsonNode plan = client.ask("POST /api/plan", "{\"duration_s\": 5}").json();
    assertThat(plan.get("start_c").asDouble()).isCloseTo(20, withinPercentage(2));
    assertThat(plan.get("peak_temperature_c").asDouble() - plan.get("start_c").asDouble())
        .isCloseTo(2 * 2e5 * Math.sqrt(5 / (Math.PI * 40 * 4e6)), withinPercentage(0.5));
    assertThat(plan.get("worst_relative_u95").asDouble()).isBetween(1e-5, 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/plan", "/api/reset", "/api/runs/RUN/analysis"})
  void theNewRoutesHaveTheOldGuards(String route) throws IOException {
    String path = route.replace("RUN", run);
    long before = count();
    assertThat(client.ask("POST " + path, "{}", "Origin: http://elsewhere.example").status())
        .isEqualTo(403);
    assertThat(client.ask("POST " + path, "{}", "Host: elsewhere.example").status()).isEqualTo(403);
    assertThat(client.ask("POST " + path, "{}" + " ".repeat(4096)).status()).isEqualTo(413);
    assertThat(client.get(path).status()).isEqualTo(405);
    assertThat(count()).isEqualTo(before);
  }

  private static long count() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.count();
    }
  }

  @Test
  void anAnalysisTakesOnlyRunsAndOnlyItsOwnKeys() throws IOException {
    long before = count();
    String route = "POST /api/runs/" + run + "/analysis";
    assertThat(client.ask(route, "{\"with\": [\"..\"]}").status()).isEqualTo(404);
    assertThat(client.ask("POST /api/runs/../analysis", "{}").status()).isEqualTo(404);
    assertThat(client.ask(route, "{\"calibration\": \"x\"}").status()).isEqualTo(422);
    assertThat(client.ask(route, "{\"window_s\": [9, 3]}").body()).contains("a later one");
    assertThat(client.ask(route, "{\"with\": [\"" + run + "\"]}").body()).contains("each run once");
    assertThat(count()).isEqualTo(before);
    String other = rig.measure("{\"specimen\": \"Second\"}").get("run").asText();
    assertThat(client.ask(route, "{\"with\": [\"" + other + "\"]}").body())
        .contains("of \"First\" and of \"Second\"");
  }

  @Test
  void theRigFileIsReadAgainAndATripWaitsForItsReset() throws IOException {
    Files.writeString(folder.resolve("rig.toml"), RIG.replace("= 150", "= hot"));
    assertThat(rig.start("{}").json().get("reason").asText()).contains("rig.toml, line 7");
    Files.writeString(folder.resolve("rig.toml"), RIG.replace("\"plate\"", "\"other\""));
    assertThat(rig.start("{}").json().get("reason").asText()).contains("Restart");

    Files.writeString(folder.resolve("rig.toml"), RIG.replace("= 150", "= 40"));
    assertThat(rig.start("{\"repeats\": 3}").status()).isEqualTo(200);
    Wait.until("the trip", () -> rig.state().get("phase").asText().equals("tripped"));
    assertThat(rig.state().get("fault").asText()).contains("40 °C");
    assertThat(rig.start("{}").json().get("reason").asText()).contains("reset it on the page");
    assertThat(client.command("{\"command\": \"reset\"}").status()).isEqualTo(400);

    // A limit under the room's temperature is a cause that has not cleared.
    Files.writeString(folder.resolve("rig.toml"), RIG.replace("= 150", "= 10"));
    Wait.until("the objection", () -> rig.reset("stale").body().contains("over the limit of 10"));
    assertThat(rig.reset().status()).isEqualTo(409);
    restoreTheRigFile();
    Wait.until("the reset", () -> rig.reset().status() == 200);
    assertThat(rig.measure("{}").get("ended").asText()).isEqualTo("completed");
  }

  @Test
  void aSeriesEndsInOneResultThatFitRepeats() {
    JsonNode joint = rig.measure("{\"repeats\": 3}");
    assertThat(joint.get("kind").asText()).isEqualTo("series");
    assertThat(joint.get("runs").findValuesAsText("lambda_mid_w_mk"))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(joint.get("b1").asDouble()).isCloseTo(40, withinPercentage(0.5));
    JsonNode again = Invocation.of("fit", saved(joint.get("run").asText()), "--json").json();
    assertThat(again.get("b1")).isEqualTo(joint.get("b1"));
    assertThat(again.get("simulated").asInt()).isOne();
    assertThat(client.get("/api/runs/" + joint.get("run").asText() + "/run.zip").body())
        .contains("samples-3.csv", "report.html");
  }

  @Test
  void aReanalysisIsSavedBesideTheOriginal() throws IOException {
    String before = Files.readString(saved(run).resolve("result.json"));
    String form = "{\"conductivity\": \"linear\", \"thickness_mm\": 21, \"window_s\": [2, 12]}";
    JsonNode first = client.ask("POST /api/runs/" + run + "/analysis", form).json();
    String id = first.get("run").asText();
    assertThat(id).isEqualTo(run + "_reanalysis");
    assertThat(Files.readString(saved(id).resolve("rig.toml")))
        .contains("thickness_m = 0.021", "window_s = [2, 12]", "\"linear\"");
    assertThat(Invocation.of("fit", saved(id), "--json").json().get("b1"))
        .isEqualTo(first.get("b1"));

    JsonNode back =
        client
            .ask(
                "POST /api/runs/" + id + "/analysis",
                "{\"conductivity\": \"constant\", \"thickness_mm\": 20, \"window_s\": []}")
            .json();
    assertThat(back.get("run").asText()).isEqualTo(run + "_reanalysis_2");
    assertThat(back.get("b1")).isEqualTo(Client.json(before).get("b1"));
    assertThat(back.get("ts")).isEqualTo(Client.json(before).get("ts"));
    assertThat(saved(run).resolve("result.json")).hasContent(before);
  }

  /** Twice the heat capacity at twice the gain is the same diffusivity, and so twice the λ. */
  @Test
  void anEditedFolderShowsTheResultOfItsSettings() throws IOException {
    Path file = saved(copy(saved(run), "edited")).resolve("rig.toml");
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("j_m3k = .*", "j_m3k = 8e6")
            .replace("[heater]", "[heater]\ngain = 2"));
    assertThat(shown("edited").at("/result/b1").asDouble()).isCloseTo(80, withinPercentage(1));
    assertThat(client.get("/api/runs/edited/report.html").body()).contains("no longer those");
    assertThat(client.get("/api/runs/edited/lambda.csv").body())
        .containsPattern("\n[^,]+,(79|80)\\.");
    assertThat(client.get("/api/runs?search=edited").json().at("/runs/0/edited").asInt()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run-format-1", "release-bfa3f30/run"})
  void aReleasedFolderOpensWithItsOwnResultUntilItIsEdited(String name) throws IOException {
    String id = copy(RELEASED.resolve(name), name.replace('/', '-'));
    JsonNode then = Client.json(Files.readString(saved(id).resolve("result.json")));
    JsonNode now = shown(id);
    assertThat(now.get("readings")).isNotEmpty();
    assertThat(now.get("remarks")).isEmpty();
    then.properties()
        .forEach(
            key ->
                assertThat(now.get("result").get(key.getKey()))
                    .as(key.getKey())
                    .isEqualTo(key.getValue()));
    assertThat(client.ask("POST /api/runs/" + id + "/analysis", "{}").status()).isEqualTo(200);

    Path file = saved(id).resolve("rig.toml");
    double thickness = Rig.read(file, List.of()).slab().thicknessMetres();
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("thickness_m = [\\d.]+", "thickness_m = " + 1.05 * thickness));
    assertThat(shown(id).get("remarks").toString()).contains("no longer those");
  }

  @Test
  void aCalibrationWithAnUnlikelyGainIsSavedButNotUsedUnasked() throws IOException {
    Files.writeString(
        folder.resolve("rig.toml"),
        RIG.replace("noise_k = 0.05", "noise_k = 0.05, \"heater.gain\" = 1.15"));
    JsonNode result = rig.measure("{\"reference_w_mk\": 40, \"reference_u95_percent\": 1}");
    assertThat(result.get("message").asText()).containsPattern("1[3-7] % above the stated");
    JsonNode offer = client.get("/api/form").json();
    assertThat(offer.at("/calibrations/0/doubtful").asInt()).isOne();
    assertThat(offer.get("calibration").asText()).isEqualTo("none");
  }

  @Test
  void theSearchFindsWordsInAnyOrderWithoutCaseOrAccents() {
    rig.measure("{\"specimen\": \"Kork 7\", \"operator\": \"Zoë\", \"notes\": \"100 % dry\"}");
    assertThat(client.get("/api/runs?search=zoe+KORK+%25").json().findValuesAsText("specimen"))
        .containsExactly("Kork 7");
    assertThat(client.get("/api/runs?search=kork+wet").json().get("total").asInt()).isZero();
  }
}
