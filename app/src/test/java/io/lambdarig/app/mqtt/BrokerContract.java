package io.lambdarig.app.mqtt;

import static io.lambdarig.app.mqtt.StandInRig.CMD;
import static io.lambdarig.app.mqtt.StandInRig.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.testkit.Subscriber;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What must hold on any broker. */
abstract class BrokerContract {
  abstract int port();

  String url() {
    return "tcp://127.0.0.1:" + port();
  }

  static String start(String id, String token) {
    return "{\"id\": \"" + id + "\", \"command\": \"start\", \"token\": \"" + token + "\"}";
  }

  static List<Integer> sequences(Subscriber user, String topic) {
    return user.payloads(topic).stream().map(p -> Schemas.parse(p).get("seq").intValue()).toList();
  }

  static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Sends a command, and returns the next ack. */
  static JsonNode ask(Subscriber user, String topic, String command, boolean retained)
      throws IOException {
    int before = user.payloads("/ack").size();
    user.publish(topic, command, retained);
    return Schemas.parse(user.await("/ack", before + 1));
  }

  private static void assertRefused(JsonNode ack, String words) {
    assertThat(ack.get("accepted").intValue()).as("%s", ack).isZero();
    assertThat(ack.get("reason").textValue()).contains(words);
  }

  Subscriber watchUntilOnline() throws IOException {
    Subscriber user = new Subscriber(port(), TOPICS);
    user.awaitLatest("/status", "online"::equals);
    return user;
  }

  static void awaitLateSubscriberSees(int port, String status) {
    Wait.until(
        "a late subscriber to see " + status,
        () -> {
          try (Subscriber late = new Subscriber(port, "lambdarig/+/status")) {
            return late.payloads("/status").equals(List.of(status));
          }
        });
  }

  @Test
  void everyMessageOfAVirtualRunArrivesInOrderAndTheRightOnesAreRetained() throws IOException {
    int count = 5000;
    try (Subscriber user = new Subscriber(port(), TOPICS)) {
      try (StandInRig rig = StandInRig.at(url())) {
        rig.stream(0, count); // Well past the queue's bound, and begun before the link is up.
        rig.finish("r");
        rig.close();
        assertThat(rig.err.toString()).doesNotContain("warning");
      }
      user.awaitLatest("/status", "offline"::equals);
      assertThat(sequences(user, "/sample")).isEqualTo(upTo(count));
      assertThat(sequences(user, "/estimate")).isEqualTo(upTo(count));
      for (String topic :
          List.of("/status", "/info", "/state", "/result", "/sample", "/estimate")) {
        int qos = topic.equals("/sample") || topic.equals("/estimate") ? 0 : 1;
        assertThat(user.messages(topic)).isNotEmpty().allMatch(message -> message.qos() == qos);
      }
    }
    try (Subscriber late = new Subscriber(port(), TOPICS)) {
      assertThat(late.messages(""))
          .map(Subscriber.Received::topic)
          .filteredOn(topic -> topic.startsWith("lambdarig/a/"))
          .map(topic -> topic.substring("lambdarig/a/".length()))
          .containsExactlyInAnyOrder("status", "info", "state", "result");
      assertThat(late.payloads("/status")).containsExactly("offline");
    }
  }

  @Test
  void statusFollowsAKillAReconnectAndAReturnBeforeTheBrokerNoticed() throws IOException {
    try (Relay network = new Relay(port());
        StandInRig rig = StandInRig.at(network.url())) {
      awaitLateSubscriberSees(port(), "online");
      network.cut();
      awaitLateSubscriberSees(port(), "offline");
      network.mend();
      awaitLateSubscriberSees(port(), "online");
      try (Subscriber user = watchUntilOnline()) {
        network.cutRigEndOnly();
        user.await("/info", 2);
        assertRefused(ask(user, CMD, "?", false), "JSON"); // Subscribed again, and past "online".
      }
      awaitLateSubscriberSees(port(), "online");
      assertThat(rig.starts()).isZero();
    }
  }

  @Test
  void onlyANewStartWithTheCurrentTokenHeats() throws IOException {
    try (StandInRig rig = StandInRig.at(url(), "remote_start = true");
        Subscriber user = watchUntilOnline()) {
      String token = Schemas.parse(user.await("/state", 1)).get("start_token").textValue();
      assertRefused(ask(user, CMD, start("1", "guess"), false), "token");
      assertRefused(ask(user, CMD, start("1", token), false), "this id");
      assertRefused(ask(user, CMD, start("2", token).replace("}", ""), false), "JSON");
      assertRefused(ask(user, CMD, start("3", token) + " ".repeat(500_000), false), "too long");
      assertRefused(ask(user, CMD, start("4", token), true), "Retained");
      assertThat(rig.starts()).isZero();

      JsonNode accepted = ask(user, CMD, start("5", token), false);
      assertThat(accepted.get("id").textValue()).isEqualTo("5");
      assertThat(accepted.get("accepted").intValue()).isOne();
      assertThat(rig.isHeating()).isTrue();
      assertThat(ask(user, CMD, "{\"command\": \"stop\"}", false).get("accepted").intValue())
          .isOne();
      assertThat(rig.isHeating()).isFalse();

      assertThat(ask(user, CMD, start("5", token), false)).isEqualTo(accepted);
      assertRefused(ask(user, CMD, start("6", token), false), "spent");
      assertThat(rig.starts()).isOne();
      Schemas.assertValid("ack", user.payloads("/ack"));
      Schemas.assertValid("cmd", List.of(start("5", token), "{\"command\": \"stop\"}"));
    }
  }

  @Test
  void aStartRetainedDuringAnOutageIsRefusedThoughItsTokenIsCurrent() throws IOException {
    try (Relay network = new Relay(port());
        StandInRig rig = StandInRig.at(network.url(), "remote_start = true");
        Subscriber user = watchUntilOnline()) {
      network.cut();
      rig.await(Status.DOWN);
      user.publish(CMD, start("1", rig.token()), true);
      network.mend();
      assertRefused(Schemas.parse(user.await("/ack", 1)), "Retained");
      // A network that comes back between two offers makes the rig dial, and refuse it, twice.
      user.awaitLatest("/status", "online"::equals);
      user.publish(CMD, "", true);
      user.publish(CMD, "{\"id\": \"last\"}", false);
      user.awaitLatest("/ack", ack -> ack.contains("\"last\""));
      List<String> acks = user.payloads("/ack");
      assertThat(acks.subList(0, acks.size() - 1))
          .as("clearing is not answered")
          .allMatch(ack -> ack.contains("\"id\":\"1\"") && ack.contains("Retained"));
      assertThat(rig.starts()).isZero();
    }
  }

  @Test
  void startIsOptInAndStopAlwaysWorksEvenWithAnOldId() throws IOException {
    try (StandInRig rig = StandInRig.at(url());
        Subscriber user = watchUntilOnline()) {
      assertRefused(ask(user, CMD, start("1", rig.token()), false), "remote_start = true");
      for (int run = 0; run < 2; run++) {
        assertThat(rig.start(rig.token())).isEmpty();
        JsonNode ack = ask(user, CMD, "{\"id\": \"1\", \"command\": \"stop\"}", false);
        assertThat(ack.get("accepted").intValue()).isOne();
        assertThat(rig.isHeating()).isFalse();
      }
    }
  }
}
