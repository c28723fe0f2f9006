package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.assertSameCurve;
import static io.lambdarig.app.live.Runs.fit;
import static io.lambdarig.app.live.Runs.rows;
import static io.lambdarig.testkit.Signal.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.Main;
import io.lambdarig.testkit.Controller;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left when a run's process is signalled, killed or out of disk. */
@Execution(ExecutionMode.CONCURRENT)
class InterruptionTest {
  private static final String RIG =
      """
      specimen = { thickness_m = 0.01, heat_capacity_j_m3k = 3.9e6 }
      heater.schedule = [[0, 5e4], [60, 0]]
      sensor = [{ name = "T1", depth_m = 0 }, { name = "T2", depth_m = 0.002 }]
      identify.conductivity = "constant"
      run = { sample_period_s = 0.02, duration_s = 600 }
      simulator = { conductivity_w_mk = 15, initial_temperature_c = 20, noise_k = 0.01 }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM", "HUP"})
  void aSignalGivesTheResultSoFar(String signal) throws Exception {
    try (Controller run = heating()) {
      signal(signal, run.pid());
      assertThat(run.status()).as(run.output()).isZero();
      assertThat(run.output()).contains("The run was stopped. The heater is now off.", "Verdict: ");
    }
    JsonNode result = result();
    assertThat(result.get("ended").textValue()).isEqualTo("stopped");
    assertSameCurve(fit(runFolder()), result);
  }

  @Test
  void afterAKillTheFolderHasThePublishedSamplesAndFitReadsIt() throws Exception {
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), "lambdarig/+/sample");
        Controller run = heating("--broker", broker.url())) {
      user.await("/sample", 100);
      signal("KILL", run.pid());
      assertThat(run.status()).isEqualTo(128 + 9);
      user.catchUp();
      // At most one second may be lost, which is fifty rows.
      assertThat(rows(runFolder()).size()).isGreaterThan(user.payloads("/sample").size() - 50);
    }
    assertThat(runFolder().resolve("result.json")).doesNotExist();
    assertThat(fit(runFolder()).get("b1").asDouble()).isCloseTo(15, withinPercentage(1));
  }

  /** A limit on the size of files makes a write fail partway, as a full disk does. */
  @Test
  void aFullDiskTripsAndLeavesWholeRows() throws Exception {
    String prlimit = Needs.program("prlimit").toString();
    try (Controller run = heating("--speed=5")) {
      Process limit = new ProcessBuilder(prlimit, "--pid=" + run.pid(), "--fsize=30000").start();
      assertThat(limit.waitFor()).isZero();
      assertThat(run.status()).as(run.output()).isEqualTo(4);
      assertThat(run.output()).contains("The disk may be full", "The heater is now off.");
    }
    assertThat(result().get("ended").textValue()).isEqualTo("tripped");
    assertThat(Files.readString(runFolder().resolve("samples.csv"))).endsWith("\n");
    assertThat(fit(runFolder()).get("b1").asDouble()).isCloseTo(15, withinPercentage(1));
  }

  /** A run that has two seconds of samples on the disk. */
  private Controller heating(String... options) throws IOException {
    Files.writeString(folder.resolve("rig.toml"), RIG);
    Object[] args =
        Stream.concat(Stream.of("run", "rig.toml", "--no-dashboard"), Stream.of(options)).toArray();
    Controller run = new Controller(folder, Map.of(), Main.class, args);
    try {
      run.awaitHeat(() -> run.output().contains("hottest") && rows(runFolder()).size() > 100);
    } catch (AssertionError e) {
      run.close();
      throw e;
    }
    return run;
  }

  private Path runFolder() throws IOException {
    try (Stream<Path> runs = Files.list(folder.resolve("runs"))) {
      return runs.findFirst().orElseThrow();
    }
  }

  private JsonNode result() throws IOException {
    return new ObjectMapper().readTree(runFolder().resolve("result.json").toFile());
  }
}
