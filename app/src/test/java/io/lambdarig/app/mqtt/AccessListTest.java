package io.lambdarig.app.mqtt;

import static io.lambdarig.app.mqtt.BrokerContract.ask;
import static io.lambdarig.app.mqtt.StandInRig.CMD;
import static io.lambdarig.app.mqtt.StandInRig.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A Mosquitto with an acl_file on the rig's listener, and none on the user's. */
@Execution(ExecutionMode.CONCURRENT)
class AccessListTest {
  private static final String STOP = "{\"command\": \"stop\"}";

  @TempDir Path folder;
  private int rigPort;

  @BeforeEach
  void pickPort() throws IOException {
    rigPort = Loopback.freePort();
  }

  private Path allow(String... rules) throws IOException {
    return Files.write(folder.resolve("acl"), List.of(rules));
  }

  private Mosquitto brokerThatAllows(String... rules) throws IOException {
    String listener = "listener " + rigPort + " 127.0.0.1";
    return Mosquitto.start(folder, listener, "allow_anonymous true", "acl_file " + allow(rules));
  }

  private StandInRig connect(String... mqttLines) {
    return StandInRig.at("tcp://127.0.0.1:" + rigPort, mqttLines);
  }

  @Test
  void deliveryIsTestedUnseenAfterEveryConnectAndADeniedTopicIsWarnedOf() throws IOException {
    // The discovery document does not come back either, which must not be taken for a size limit.
    try (Mosquitto broker = brokerThatAllows("topic " + TOPICS, "topic write homeassistant/#");
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        StandInRig rig = connect("home_assistant = true")) {
      assertThat(rig.start(rig.token())).isEmpty();
      rig.finish("r");
      user.awaitLatest("/status", "online"::equals);
      user.await("/result", 1);
      assertThat(user.payloads("/cmd")).containsExactly("");
      assertThat(user.payloads("/ack")).isEmpty();
      assertThat(rig.isHeating()).isTrue();
      assertThat(rig.err.toString()).doesNotContain("warning");
      assertThat(rig.telemetry.health().problem()).isEmpty();

      broker.kill();
      allow("topic " + TOPICS, "topic deny " + CMD);
      broker.revive();
      rig.awaitWarning("a stop sent there may not arrive");
      assertThat(rig.telemetry.health().status()).isEqualTo(Status.CONNECTED);
      assertThat(rig.telemetry.health().problem().orElseThrow()).contains(CMD, "acl_file");
    }
  }

  @Test
  void aRigThatMayOnlyReadItsCommandsClaimsNoMoreThanItKnows() throws IOException {
    String[] leastRights = {
      "topic read " + CMD,
      "topic write lambdarig/a/status",
      "topic write lambdarig/a/event",
      "topic write lambdarig/a/ack",
      "topic write lambdarig/a/result"
    };
    try (Mosquitto broker = brokerThatAllows(leastRights);
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        StandInRig rig = connect()) {
      assertThat(user.await("/event", 1))
          .contains("commands_denied", "may not arrive", "only may not write")
          .doesNotContain("will not arrive");
      assertThat(rig.start(rig.token())).isEmpty();
      ask(user, CMD, STOP, false);
      assertThat(rig.isHeating()).isFalse();
      assertThat(user.await("/event", 2)).contains("commands_arrive");
      assertThat(rig.telemetry.health().problem()).isEmpty();
      rig.finish("r");
      assertThat(user.await("/result", 1)).doesNotContain("shortened");
      Schemas.assertValid("event", user.payloads("/event"));
    }
  }

  @Test
  void aBrokerThatHangsUpOnWhatItDeniesStillCarriesResultsAndAStop() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), TOPICS);
        Relay network = new Relay(broker.port())) {
      // MQTT 3.1.1, 2.2: the first byte is 0x30 for a plain PUBLISH and 0x82 for a SUBSCRIBE.
      network.hangUpOn(packet -> packet.charAt(0) == (packet.contains(CMD) ? 0x30 : 0x82));
      try (StandInRig rig = StandInRig.at(network.url())) {
        rig.finish("r");
        user.await("/result", 1);
        user.awaitLatest("/event", event -> event.contains("commands_denied"));
        assertThat(ask(user, CMD, STOP, false).get("accepted").intValue()).isOne();
        assertThat(rig.err.toString()).containsOnlyOnce("warning");
      }
    }
  }
}
