package io.lambdarig.app.mqtt;

import static io.lambdarig.app.mqtt.BrokerContract.ask;
import static io.lambdarig.app.mqtt.BrokerContract.sequences;
import static io.lambdarig.app.mqtt.BrokerContract.upTo;
import static io.lambdarig.app.mqtt.StandInRig.CMD;
import static io.lambdarig.app.mqtt.StandInRig.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mosquitto with each of the settings that make it refuse part of what a rig sends. */
@Execution(ExecutionMode.CONCURRENT)
class BrokerLimitsTest {
  @TempDir Path folder;

  /** The stream, a result and a stop get through, with one warning, which names the limit. */
  private static void assertAllElseGetsThrough(StandInRig rig, Subscriber user, String limit)
      throws IOException {
    rig.stream(0, 100);
    rig.finish("r");
    user.await("/result", 1);
    user.awaitLatest("/status", "online"::equals);
    assertThat(ask(user, CMD, "{\"command\": \"stop\"}", false).get("accepted").intValue()).isOne();
    assertThat(sequences(user, "/sample")).isEqualTo(upTo(100));
    assertThat(sequences(user, "/estimate")).isEqualTo(upTo(100));
    assertThat(user.await("/event", 1)).contains("broker_limit", limit);
    assertThat(rig.err.toString()).containsOnlyOnce("warning").contains(limit);
    assertThat(rig.telemetry.health().problem().orElseThrow()).contains(limit);
    Schemas.assertValid("event", user.payloads("/event"));
  }

  @ParameterizedTest
  @CsvSource({"max_packet_size, 2", "message_size_limit, 0"})
  void aDiscoveryDocumentThatIsTooLargeBlocksNothing(String limit, int hangUps) throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder, limit + " 3000");
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        StandInRig rig = StandInRig.at(broker.url(), "home_assistant = true")) {
      assertAllElseGetsThrough(rig, user, limit);
      assertThat(rig.err.toString()).contains("homeassistant/device/lambdarig-a/config");
      assertThat(rig.telemetry.health().dropped()).isPositive();
      assertThat(broker.connectionsOf("lambdarig-a")).isEqualTo(1 + hangUps);
    }
  }

  @ParameterizedTest
  @CsvSource({"retain_available false, retain_available", "max_qos 0, max_qos"})
  void aRefusedWillIsOfferedOnLesserTermsAndStillSaysOffline(String setting, String limit)
      throws IOException {
    int rigPort = Loopback.freePort();
    String listener = "listener " + rigPort + " 127.0.0.1";
    try (Mosquitto broker = Mosquitto.start(folder, listener, "allow_anonymous true", setting);
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        Relay network = new Relay(rigPort);
        StandInRig rig = StandInRig.at(network.url())) {
      assertAllElseGetsThrough(rig, user, limit);
      network.cut();
      user.awaitLatest("/status", "offline"::equals);
    }
  }

  @Test
  void aBrokerThatTakesARetainedWillButNoRetainedMessageIsNotSaidToLimitSize() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        Relay network = new Relay(broker.port())) {
      network.hangUpOn(packet -> packet.charAt(0) == 0x33); // PUBLISH, QoS 1, retained.
      try (StandInRig rig = StandInRig.at(network.url())) {
        assertAllElseGetsThrough(rig, user, "retain_available");
      }
    }
  }

  @Test
  void aSilentSizeLimitIsFoundThoughTheInfoComesBackLate() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder, "message_size_limit 3000");
        Relay network = new Relay(broker.port())) {
      network.holdBack(packet -> packet.contains("lambdarig/a/info"), Duration.ofMillis(600));
      try (StandInRig rig = StandInRig.at(network.url(), "home_assistant = true")) {
        rig.awaitWarning("message_size_limit");
        assertThat(rig.err.toString()).contains("homeassistant/device/lambdarig-a/config");
      }
    }
  }

  @Test
  void aResultThatDoesNotFitEvenInShortIsReportedAsUnsent() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder, "message_size_limit 500");
        StandInRig rig = StandInRig.at(broker.url())) {
      rig.finish("r".repeat(500));
      rig.awaitWarning("did not get the result");
      assertThat(rig.telemetry.health().dropped()).isOne();
    }
  }

  @Test
  void aBrokerThatComesUpBetweenTwoOffersIsNotTakenForOneWithLimits() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder);
        Relay network = new Relay(broker.port())) {
      network.hangUpOn(
          first -> {
            network.hangUpOn(later -> false);
            return true;
          });
      try (StandInRig rig = StandInRig.at(network.url())) {
        BrokerContract.awaitLateSubscriberSees(broker.port(), "online");
        assertThat(rig.err.toString()).doesNotContain("warning");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"max_packet_size", "message_size_limit"})
  void aResultThatIsTooLargeIsRetainedInShortBeforeTheCommandEnds(String limit) throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder, limit + " 1500")) {
      Path steel = Needs.root().resolve("examples/steel.toml");
      Invocation run =
          Invocation.of(
                  "run", steel, "--speed=max", "--json", "--runs", folder, "--broker", broker.url())
              .succeeded();
      assertThat(run.err())
          .contains(limit, "lambdarig/steel/result")
          .doesNotContain("its own id", "did not get the result");
      try (Subscriber late = new Subscriber(broker.port(), "lambdarig/steel/#")) {
        JsonNode result = Schemas.parse(late.await("/result", 1));
        assertThat(result.get("shortened").intValue()).isOne();
        for (String key : List.of("run", "verdict", "lambda_mid_w_mk", "b1", "warnings")) {
          assertThat(result.required(key)).isEqualTo(run.json().get(key));
        }
        Schemas.assertValid("result", late.payloads("/result"));
      }
    }
  }
}
