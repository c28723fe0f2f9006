package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.assertSameCurve;
import static io.lambdarig.app.live.Runs.fit;
import static io.lambdarig.app.live.Runs.folderOf;
import static io.lambdarig.app.live.Runs.live;
import static io.lambdarig.app.live.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A replay ends where fit does, whatever its start and its broker. */
class ReplayTest {
  @TempDir Path runs;

  @ParameterizedTest
  @ValueSource(strings = {"kaowool", "air-slab"})
  void itAndItsRunFolderGiveTheAnswerOfFit(String name) {
    Path rig = Needs.shared("cases/" + name + "/rig.toml");
    Path log = rig.resolveSibling("log.csv");
    JsonNode replayed = live(runs, "replay", rig, log).succeeded().json();
    assertSameCurve(replayed, fit(rig, log));
    assertSameCurve(fit(folderOf(runs, replayed)), replayed);
  }

  @Test
  void aWarmStartOnARealBenchEndsWhereFitDoes() {
    Path log = Needs.shared("cases/ordinary-bench/warm.csv");
    Path rig = log.resolveSibling("rig.toml");
    assertSameCurve(live(runs, "replay", rig, log).succeeded().json(), fit(rig, log));
  }

  @Test
  void aScheduleThatChangesBetweenRowsIsNotRoundedToThem() throws IOException {
    Path rig = Needs.shared("cases/air-slab/rig.toml");
    Path log = rig.resolveSibling("log.csv");
    String late = "--set=heater.schedule=[[1.5, 150]]";
    JsonNode replayed = live(runs, "replay", rig, log, late).succeeded().json();
    assertThat(rows(folderOf(runs, replayed))).allMatch(row -> row.get(1).isEmpty());
    assertSameCurve(replayed, fit(rig, log, late));
    assertSameCurve(fit(folderOf(runs, replayed)), replayed);
  }

  /** The last estimate is a batch fit itself, so the one before it tests the recursion. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 400})
  void fromABadStartTheLastTwoEstimatesAreWithinATenthOfASigmaOfFit(double start)
      throws IOException {
    Path rig = Needs.shared("cases/steel-plate/rig.toml");
    Path log = rig.resolveSibling("log.csv");
    List<String> lines = Files.readAllLines(log);
    Path shorter = Files.write(runs.resolve("shorter.csv"), lines.subList(0, lines.size() - 1));
    try (Mosquitto broker = Mosquitto.start(runs);
        Subscriber user = new Subscriber(broker.port(), "lambdarig/+/estimate")) {
      live(
              runs,
              "replay",
              rig,
              log,
              "--broker",
              broker.url(),
              "--set=specimen.conductivity_w_mk=" + start)
          .succeeded();
      assertThat(sigmasApart(user.await("/estimate", 101), fit(rig, log))).isLessThan(0.1);
      assertThat(sigmasApart(user.await("/estimate", 100), fit(rig, shorter))).isLessThan(0.1);
      assertThat(user.payloads("/estimate").subList(0, 5))
          .allMatch(estimate -> estimate.contains("\"verdict\":\"collecting\""));
    }
  }

  @Test
  void aStalledBrokerCostsNoSampleAndIsReported() throws IOException {
    Path rig = Needs.shared("cases/steel-plate/rig.toml");
    try (Mosquitto broker = Mosquitto.start(runs)) {
      broker.stall();
      Invocation replay =
          live(runs, "replay", rig, rig.resolveSibling("log.csv"), "--broker", broker.url())
              .succeeded();
      assertThat(rows(folderOf(runs, replay.json()))).hasSize(101);
      assertThat(replay.err()).contains("did not get the result");
    }
  }

  @Test
  void aLogThatPassesTheLimitWarnsAndGoesOn() {
    Path rig = Needs.shared("cases/steel-plate/rig.toml");
    Invocation replay =
        live(
                runs,
                "replay",
                rig,
                rig.resolveSibling("log.csv"),
                "--set=limits.max_temperature_c=500")
            .succeeded();
    assertThat(replay.err()).containsOnlyOnce("T1 is over limits.max_temperature_c");
    assertThat(replay.json().get("samples").intValue()).isEqualTo(101);
  }

  @Test
  void aRigFileAloneIsRefused() {
    live(runs, "replay", Needs.root().resolve("examples/steel.toml")).wasRefused("LOG is missing");
  }

  /** The Mahalanobis distance, by the fit's covariance. */
  private static double sigmasApart(String estimate, JsonNode fit) throws IOException {
    JsonNode live = new ObjectMapper().readTree(estimate);
    SimpleMatrix covariance = new SimpleMatrix(3, 3);
    SimpleMatrix apart = new SimpleMatrix(3, 1);
    for (int i = 0; i < 3; i++) {
      apart.set(i, live.get("b" + (i + 1)).asDouble() - fit.get("b" + (i + 1)).asDouble());
      for (int j = 0; j < 3; j++) {
        covariance.set(i, j, fit.get("covariance").get(i).get(j).asDouble());
      }
    }
    return Math.sqrt(apart.dot(covariance.solve(apart)));
  }
}
