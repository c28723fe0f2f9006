package io.lambdarig.app.mqtt;

import static io.lambdarig.app.mqtt.StandInRig.CMD;
import static io.lambdarig.app.mqtt.StandInRig.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Subscriber;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

class MosquittoTest extends BrokerContract {
  private Mosquitto broker;

  @BeforeEach
  void startBroker(@TempDir Path folder) throws IOException {
    broker = Mosquitto.start(folder);
  }

  @AfterEach
  void stopBroker() {
    if (broker != null) {
      broker.close();
    }
  }

  @Override
  int port() {
    return broker.port();
  }

  @Test
  void aBrokerAbsentAtFirstThenDeadHoldsNothingUpAndGetsEveryRetainedTopic() throws IOException {
    broker.kill();
    try (StandInRig rig = StandInRig.at(url())) {
      rig.stream(0, 50_000);
      rig.finish("first");
      assertThat(rig.telemetry.health().waiting()).isLessThan(2100);
      assertThat(rig.telemetry.health().dropped()).isEqualTo(2 * (50_000 - 1024));
      rig.awaitWarning("cannot be reached");
      for (int life = 1; life <= 2; life++) {
        broker.revive();
        try (Subscriber user = watchUntilOnline()) {
          assertThat(user.await("/result", 1)).contains("first");
          assertThat(user.await("/info", 1)).contains("T_1");
          assertThat(user.await("/state", 1)).contains(rig.token());
          rig.stream(50_000 + life, 50_001 + life);
          String wanted = "\"seq\":" + (50_000 + life);
          user.awaitLatest("/estimate", payload -> payload.contains(wanted));
        }
        broker.kill();
        rig.await(Status.DOWN);
      }
      rig.finish("second");
      rig.close();
      assertThat(rig.err.toString()).contains("did not get the result");
    }
  }

  @Test
  void aStalledBrokerIsNotWaitedForAndLosesNoResult() throws IOException {
    try (StandInRig rig = StandInRig.at(url());
        Subscriber user = watchUntilOnline()) {
      broker.stall();
      rig.finish("first");
      rig.stream(0, 50_000);
      rig.finish("second");
      assertThat(rig.telemetry.health().status()).isIn(Status.STALLED, Status.DOWN);
      assertThat(rig.telemetry.health().waiting()).isLessThan(2100);
      broker.resume();
      user.awaitLatest("/result", payload -> payload.contains("second"));
      assertThat(user.payloads("/result").get(0)).contains("first");
      assertThat(sequences(user, "/sample")).endsWith(49_999);
    }
  }

  @Test
  void closingWaitsForASlowBrokerToTakeTheResult() throws IOException {
    try (StandInRig rig = StandInRig.at(url());
        Subscriber user = watchUntilOnline()) {
      broker.stall();
      rig.stream(0, 100);
      rig.finish("slow");
      CompletableFuture<Void> closed = CompletableFuture.runAsync(rig.telemetry::close);
      Wait.until("the samples to be given up", () -> rig.telemetry.health().dropped() > 0);
      broker.resume();
      closed.join();
      assertThat(user.await("/result", 1)).contains("slow");
      assertThat(rig.err.toString()).doesNotContain("did not get the result");
    }
  }

  /** The others run while this waits for 20 s. */
  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void closingGivesUpOnAStalledBrokerWhoseWillThenSaysOffline() throws IOException {
    try (StandInRig rig = StandInRig.at(url());
        Subscriber user = watchUntilOnline()) {
      broker.stall();
      rig.finish("r");
      rig.close();
      assertThat(rig.err.toString()).contains("did not get the result");
      broker.resume();
      user.awaitLatest("/status", "offline"::equals);
    }
  }

  @Test
  void twoRigsWithOneIdAreToldSo() throws IOException {
    try (Subscriber user = new Subscriber(port(), TOPICS);
        StandInRig one = StandInRig.at(url());
        StandInRig other = StandInRig.at(url())) {
      Wait.until("a warning", () -> (one.err + "" + other.err).contains("give each its own id"));
      Wait.until("its event", () -> user.payloads("/event").toString().contains("takeover"));
      Schemas.assertValid("event", user.payloads("/event"));
      assertThat(user.payloads("/event").toString()).doesNotContain("broker_limit", "commands_");
    }
  }

  @Test
  void aPortThatAcceptsAndHangsUpLeaksNoThreads() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Relay network = new Relay(port())) {
      network.cut();
      try (StandInRig rig = StandInRig.at(network.url())) {
        Wait.until("two attempts", () -> network.turnedAway() >= 2);
        rig.awaitWarning("did not accept an MQTT 3.1.1 session");
        network.mend();
        rig.await(Status.CONNECTED);
        assertThat(rig.err.toString()).containsOnlyOnce("warning").contains("Connected");
      }
    }
    Wait.until(
        "the link's threads to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .noneMatch(thread -> thread.getName().matches("(?i)mqtt.*")));
  }

  @Test
  void aPublishPeriodKeepsTheSameInstantsOfSamplesAndEstimates() throws IOException {
    try (StandInRig rig = StandInRig.at(url(), "publish_period_s = 0.3");
        Subscriber user = watchUntilOnline()) {
      rig.stream(0, 14);
      rig.finish("r");
      user.await("/result", 1);
      assertThat(sequences(user, "/sample")).containsExactly(0, 3, 6, 9, 12);
      assertThat(sequences(user, "/estimate")).containsExactly(0, 3, 6, 9, 12);
    }
  }

  @Test
  void homeAssistantIsToldOfKeysThatExistAndItsButtonStops() throws IOException {
    try (StandInRig rig = StandInRig.at(url(), "home_assistant = true");
        Subscriber user = watchUntilOnline();
        Subscriber assistant = new Subscriber(port(), "homeassistant/device/+/config")) {
      JsonNode device = Schemas.parse(assistant.await("/lambdarig-a/config", 1));
      assertThat(device.at("/device/identifiers").textValue()).isEqualTo("lambdarig-a");
      assertThat(device.at("/origin/name").textValue()).isEqualTo("LambdaRig");
      Set<String> ids = new HashSet<>();
      for (JsonNode entity : device.get("components")) {
        assertThat(ids.add(entity.required("unique_id").textValue())).isTrue();
        if (entity.required("platform").textValue().equals("button")) {
          assertThat(entity.get("command_topic").textValue()).isEqualTo(CMD);
          assertThat(rig.start(rig.token())).isEmpty();
          ask(user, CMD, entity.get("payload_press").textValue(), false);
        } else {
          assertReadsAKeyOfItsTopic(entity);
        }
      }
      assertThat(rig.starts()).isOne();
      assertThat(rig.isHeating()).isFalse();
    }
  }

  private static void assertReadsAKeyOfItsTopic(JsonNode entity) throws IOException {
    Matcher key =
        Pattern.compile("value_json\\.(?:get\\(')?(\\w+)")
            .matcher(entity.get("value_template").textValue());
    assertThat(key.find()).isTrue();
    String topic = entity.get("state_topic").textValue().replace("lambdarig/a/", "");
    boolean sensor = topic.equals("sample") && key.group(1).equals("T_1_c");
    assertThat(sensor || Schemas.document(topic).get("properties").has(key.group(1)))
        .as("%s", entity)
        .isTrue();
  }
}
