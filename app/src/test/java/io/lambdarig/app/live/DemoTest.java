package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.assertSameCurve;
import static io.lambdarig.app.live.Runs.fit;
import static io.lambdarig.app.live.Runs.folderOf;
import static io.lambdarig.app.live.Runs.live;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The demo, and the options that all live commands share. */
class DemoTest {
  @TempDir Path runs;

  @Test
  void showsTheEstimateConvergingAndEndsOnTheTruth() {
    Invocation demo = live(runs, "demo").succeeded();
    List<String> rows = demo.err().lines().filter(line -> line.matches(" *[0-9.]+ s .*")).toList();
    assertThat(rows).hasSize(11).allMatch(row -> row.length() <= 80);
    assertThat(rows.get(0)).endsWith("collecting");
    assertThat(rows.subList(1, 11))
        .map(row -> Double.parseDouble(row.replaceFirst(".*?± (\\S+).*", "$1")))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(demo.json().get("curve")).isNotEmpty();
    for (JsonNode point : demo.json().get("curve")) {
      double t = point.get("t_c").asDouble();
      assertThat(point.get("lambda_w_mk").asDouble())
          .isCloseTo(52 - 0.02 * t - 1e-5 * t * t, within(4 * point.get("sigma_w_mk").asDouble()));
    }
  }

  @Test
  void theRunFolderHasTheOverridesAndTheResultAndNoSecret() throws IOException {
    Path password = Files.writeString(runs.resolve("login"), "hunter2");
    Invocation demo =
        live(
                runs,
                "demo",
                "--set=identify.conductivity=linear",
                "--set=run.duration_s=30",
                "--set=mqtt.broker=" + Loopback.freeAddress(),
                "--set=mqtt.username=alice",
                "--set=mqtt.password_file=" + password)
            .succeeded();
    Path folder = folderOf(runs, demo.json());
    assertThat(folder.toFile().list()).containsOnly("rig.toml", "samples.csv", "result.json");
    assertThat(Files.readString(folder.resolve("result.json"))).isEqualTo(demo.out());
    assertThat(Files.readString(folder.resolve("rig.toml")))
        .contains("conductivity = \"linear\"", "duration_s = 30")
        .doesNotContain("alice", "hunter2");
    assertThat(demo.err()).doesNotContain("hunter2");
    assertSameCurve(fit(folder), demo.json());
  }

  @Test
  void aRunWithoutHeatHasNoUsableResult() {
    Invocation demo = live(runs, "demo", "--set=heater.schedule=[[0, 0]]");
    assertThat(demo.status()).isEqualTo(3);
    assertThat(demo.json().get("verdict").textValue()).isEqualTo("not_identifiable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --speed=0                          | positive number
          --speed=NaN                        | positive number
          --set=heater.schedule=[[0, -1]]    | cannot cool
          --set=heater.max_flux_w_m2=1e5     | over heater.max_flux_w_m2
          --set=limits.max_temperature_c=hot | limits.max_temperature_c
          --set=limits.max_duration_s=0      | limits.max_duration_s
          """)
  void badInputIsRefusedAndLeavesNoFolder(String option, String remedy) {
    Invocation.of("demo", "--runs", runs, option).wasRefused(remedy);
    assertThat(runs).isEmptyDirectory();
  }

  @Test
  void aFileInPlaceOfTheRunsFolderIsRefusedAndKept() throws IOException {
    Path file = Files.writeString(runs.resolve("notes"), "mine");
    live(file, "demo").wasRefused("--runs", "No heat was applied");
    live(file, "run", Needs.root().resolve("examples/steel.toml"), "--wait").wasRefused("--runs");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aRealHeaterNeedsALimitAndRealTime() throws IOException {
    Path example = Needs.root().resolve("examples/serial-board.toml");
    live(runs, "run", example).wasRefused("--speed is for simulated rigs");
    Path rig =
        Files.writeString(
            runs.resolve("rig.toml"),
            Files.readString(example).replace("max_temperature_c = 150", ""));
    Invocation.of("run", rig, "--runs", runs).wasRefused("limits.max_temperature_c");
  }
}
