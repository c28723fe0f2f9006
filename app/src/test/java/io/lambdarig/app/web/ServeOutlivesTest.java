package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.guard.EmulatedBench;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** `serve` and `run --wait` through kills, trips, edits and missing instruments. */
@Execution(CONCURRENT)
class ServeOutlivesTest {
  @TempDir Path folder;

  private Served simulated(String... args) throws IOException {
    Files.writeString(folder.resolve("rig.toml"), ServeRoutesTest.RIG);
    return new Served(folder, args);
  }

  private static JsonNode runs(Served rig) {
    return rig.client.get("/api/runs").json().get("runs");
  }

  /** The runs' samples.csv, the oldest first. */
  private List<Path> logs() throws IOException {
    try (Stream<Path> runs = Files.list(folder.resolve("runs"))) {
      return runs.sorted().map(run -> run.resolve("samples.csv")).filter(Files::exists).toList();
    }
  }

  private static void await(Served rig, String phase) {
    Wait.until("the phase " + phase, () -> rig.state().get("phase").asText().equals(phase));
  }

  @Test
  void afterAKillInASeriesEveryResultIsWholeAndTheRestartStaysIdle() throws IOException {
    try (Served rig = simulated("serve", "rig.toml", "--speed", "5")) {
      assertThat(rig.start("{\"repeats\": 3}").status()).isEqualTo(200);
      // The disk is asked, since a busy server's list could take longer than the run.
      Wait.until("a second run", () -> logs().size() == 2);
      Wait.until("its samples", () -> Files.readAllLines(logs().get(1)).size() > 14);
    }
    Path first = logs().get(0).resolveSibling("result.json");
    String before = Files.readString(first);
    // What a kill leaves of a re-analysis.
    Path unfinished = Files.createDirectory(folder.resolve("runs/.unfinished-1"));
    Files.copy(first.resolveSibling("samples.csv"), unfinished.resolve("samples.csv"));
    try (Served rig = simulated("serve", "rig.toml")) {
      Wait.until("its result", () -> runs(rig).get(0).has("verdict"));
      assertThat(runs(rig).get(0).get("kind").asText()).isEqualTo("recovered");
      assertThat(runs(rig).get(0).get("lambda_mid_w_mk").asDouble())
          .isCloseTo(40, withinPercentage(2));
      assertThat(rig.idle().get("heater_on").asInt()).isZero();
      assertThat(runs(rig)).hasSize(2);
      assertThat(first).hasContent(before);
    }
  }

  @Test
  void aRestartIsNoResetAndATrippedRunStaysOneWithoutItsResult() throws IOException {
    Path result;
    try (Served rig = simulated("serve", "rig.toml", "--speed", "max")) {
      rig.start("{\"power_w\": 400}");
      Wait.until("the latch", () -> Files.exists(folder.resolve("runs/.rehearsal-tripped-plate")));
      result = folder.resolve("runs/" + rig.state().get("run").asText() + "/result.json");
      Wait.until("the result", () -> Files.exists(result));
    }
    Files.delete(result); // As if the kill had come during the fit.
    try (Served rig = simulated("serve", "rig.toml")) {
      await(rig, "tripped");
      assertThat(rig.state().get("fault").asText()).contains("150 °C");
      Wait.until("its result", () -> runs(rig).get(0).has("verdict"));
      assertThat(runs(rig).get(0).get("ended").asText()).isEqualTo("tripped");
      Wait.until("the reset", () -> rig.reset().status() == 200);
      Wait.until(
          "the latch to go",
          () -> Files.notExists(folder.resolve("runs/.rehearsal-tripped-plate")));
    }
  }

  @Test
  void aStopEndsASeriesAndJoinsTheRunsThatWereComplete() throws IOException {
    try (Served rig = simulated("serve", "rig.toml", "--speed", "max")) {
      rig.start("{\"repeats\": 100}");
      Wait.until("a third run", () -> runs(rig).size() >= 3);
      rig.client.command("{\"command\": \"stop\"}");
      rig.idle();
      assertThat(runs(rig).findValuesAsText("kind")).containsExactly("series");
      assertThat(runs(rig).findValue("sources").size()).isBetween(2, 99);
    }
  }

  @Test
  void aWaitingRunObeysALoweredLimitAndRefusesABrokenFile() throws IOException {
    try (Served rig = simulated("run", "rig.toml", "--wait", "--speed", "max")) {
      assertThat(rig.start("{}").body()).contains("Only `lambdarig serve` takes a form");
      String start =
          "{\"id\": \"1\", \"command\": \"start\", \"token\": "
              + rig.idle().get("start_token")
              + "}";
      Files.writeString(folder.resolve("rig.toml"), ServeRoutesTest.RIG.replace("= 150", "= -300"));
      assertThat(rig.client.command(start).body()).contains("limits.max_temperature_c");
      Files.writeString(folder.resolve("rig.toml"), ServeRoutesTest.RIG.replace("= 150", "= 40"));
      assertThat(rig.client.command(start).status()).isEqualTo(200);
      assertThat(rig.status()).isEqualTo(4);
      assertThat(rig.terminal()).contains("The rig file has changed", "limit of 40 °C");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBenchThatIsPluggedInLateIsResetAndOffEndsItsSeriesDuringARest() throws IOException {
    Path file = EmulatedBench.write(folder, "scpi", "supply");
    try (Served rig = new Served(folder, "serve", "rig.toml", "--set=run.duration_s=4")) {
      await(rig, "tripped");
      assertThat(rig.state().get("fault").asText()).contains("supply", "MAY STILL BE ON");
      assertThat(rig.reset().status()).isEqualTo(409);
      try (EmulatedBench bench = new EmulatedBench(folder)) {
        Wait.until("the reset", () -> rig.reset().status() == 200);
        assertThat(bench.wasEverOn()).isFalse();
        assertThat(rig.start("{\"power_w\": 60}").body()).contains("at most 18 W");
        Files.writeString(file, Files.readString(file).replace("2e4]]", "7e4]]"));
        assertThat(rig.start("{\"repeats\": 2}").status()).isEqualTo(200);
        await(rig, "settling");
        // The plate is insulated, and stays 3 K warm. Only a stop can end this rest soon.
        assertThat(Invocation.of("off", file).succeeded().err()).contains("told to stop");
        rig.idle();
        Wait.until("the news", () -> rig.terminal().contains("ended with 1 of 2 runs"));
      }
    }
  }
}
