package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.web.Client.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a waiting rig with one run behind it answers, and what it refuses. */
class RoutesTest {
  private static final String PRIVATE = "not for the dashboard";

  @TempDir static Path folder;
  private static Served rig;
  private static Client client;
  private static String run;

  @BeforeAll
  static void serveOneRun() throws IOException {
    rig = new Served(folder, "run", Served.rig(folder), "--stay", "--speed", "max");
    client = rig.client;
    rig.idle();
    run = client.get("/api/runs").json().at("/runs/0/run").asText();
    Path outside = Files.createDirectory(folder.resolve("outside"));
    Files.writeString(outside.resolve("samples.csv"), PRIVATE);
    Files.writeString(folder.resolve("samples.csv"), PRIVATE);
    Path runs = folder.resolve("runs");
    Files.writeString(runs.resolve(run).resolve("notes.txt"), PRIVATE);
    Files.createSymbolicLink(runs.resolve("linked"), outside);
    Files.createSymbolicLink(
        Files.createDirectory(runs.resolve("hollow")).resolve("samples.csv"),
        outside.resolve("samples.csv"));
  }

  @AfterAll
  static void end() {
    rig.close();
  }

  private static String start(JsonNode state) {
    return "{\"id\": \"1\", \"command\": \"start\", \"token\": " + state.get("start_token") + "}";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Origin: http://elsewhere.example",
        "Origin: null",
        "Origin: http://127.0.0.1:1",
        "Origin: http://127.0.0.1:PORT.elsewhere.example",
        "Host: elsewhere.example:PORT",
        "Host: elsewhere.example:PORT\r\nOrigin: http://elsewhere.example:PORT",
        "Host: localhost.elsewhere.example",
        "Host: 127.0.0.1:PORT\r\nHost: elsewhere.example",
        "Host: "
      })
  void anotherSiteCannotStartTheHeaterEvenWithTheToken(String header) {
    JsonNode before = rig.idle();
    String sent = header.replace("PORT", Integer.toString(client.port()));
    assertThat(client.command(start(before), sent).status()).isEqualTo(403);
    assertThat(client.get("/api/state", sent).status()).isEqualTo(403);
    assertThat(rig.state()).isEqualTo(before);
  }

  @Test
  void aStartFromThePageWorksOnce() {
    String start = start(rig.idle());
    Answer first = client.command(start, "Origin: " + client.address());
    assertThat(first.json().get("accepted").asInt()).isOne();
    JsonNode after = rig.idle();
    Answer again = client.command(start);
    assertThat(again.status()).isEqualTo(409);
    assertThat(again.json().get("reason").asText()).contains("token");
    assertThat(rig.state()).isEqualTo(after);
  }

  @Test
  void oversizedAndMalformedRequestsAreRefused() {
    JsonNode before = rig.idle();
    assertThat(client.command(start(before) + " ".repeat(4096)).status()).isEqualTo(413);
    assertThat(client.get("/" + "a".repeat(3000)).status()).isEqualTo(414);
    assertThat(client.command("{\"command\": \"start\"}").status()).isEqualTo(400);
    assertThat(client.ask("GET /api/command", start(before)).status()).isEqualTo(405);
    assertThat(client.get("/api/runs?count=-1").status()).isEqualTo(400);
    assertThat(rig.state()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/api/runs/../samples.csv",
        "/api/runs/%2e%2e/samples.csv",
        "/api/runs/..%2Foutside/samples.csv",
        "/api/runs/..%5Coutside/samples.csv",
        "/api/runs/RUN/../../samples.csv",
        "/api/runs/RUN/..%2F..%2Fsamples.csv",
        "/api/runs/RUN/notes.txt",
        "/api/runs/RUN%00/samples.csv",
        "/api/runs/FOLDER/outside/samples.csv",
        "/api/runs/linked/samples.csv",
        "/api/runs/hollow/samples.csv",
        "/api/runs/hollow/run.zip",
        "/assets/../Gate.class",
        "/assets/..%2Flogin.html"
      })
  void noPathLeadsOutsideTheRunsOwnFiles(String path) {
    Answer answer = client.get(path.replace("RUN", run).replace("FOLDER", folder.toString()));
    assertThat(answer.status()).isEqualTo(404);
    assertThat(answer.body()).doesNotContain(PRIVATE);
  }

  @Test
  void aRunsFilesAreServedAndNamesStayText() throws IOException {
    String files = "/api/runs/" + run + "/";
    String samples = client.get(files + "samples.csv").body();
    assertThat(samples)
        .isEqualTo(Files.readString(folder.resolve("runs/" + run + "/samples.csv")))
        .contains(",'" + Served.ODD_NAME + ",");
    assertThat(client.get(files + "report.html").body())
        .contains("=&lt;img src=x&gt;&amp;T1")
        .doesNotContain("<img");
    assertThat(client.get(files + "traces.json").json().get("readings")).hasSize(41);
    List<String> curve = client.get(files + "lambda.csv").body().lines().toList();
    assertThat(Double.parseDouble(curve.get(1).split(",", -1)[1]))
        .isCloseTo(40, withinPercentage(1));
  }

  @Test
  void aDamagedRunIsNamedAndSpoilsNoOther() throws IOException {
    Path damaged = Files.createDirectory(folder.resolve("runs/damaged"));
    Files.writeString(damaged.resolve("samples.csv"), "");
    Files.writeString(damaged.resolve("result.json"), "{\"verdict\": \"o");
    JsonNode runs = client.get("/api/runs").json().get("runs");
    assertThat(runs.findValuesAsText("run")).contains("damaged", run).doesNotContain("linked");
    assertThat(runs.findValuesAsText("problem")).singleElement().asString().contains("damaged");
    assertThat(client.get("/api/runs/damaged/report.html").status()).isEqualTo(422);
    assertThat(client.get("/api/runs/damaged/run.zip").body()).contains("damaged/no-report.txt");
  }

  @Test
  void noOtherPageMayFrameItOrAddAScript() {
    assertThat(client.get("/").head()).contains("default-src 'self'", "frame-ancestors 'none'");
  }
}
