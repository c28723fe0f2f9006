package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest extends BrokerContract {
  private EmbeddedBroker broker;

  @BeforeEach
  void startBroker() throws IOException {
    broker = EmbeddedBroker.start(0);
  }

  @AfterEach
  void stopBroker() {
    broker.close();
  }

  @Override
  int port() {
    return broker.address().port();
  }

  private StandInRig rigWithItsOwnBroker() {
    MqttSettings defaults =
        new MqttSettings(StandInRig.rig(Path.of("")), Optional.empty(), Map.of());
    return new StandInRig(defaults, port());
  }

  @Test
  void whenItsPortIsTakenItPrintsAFreeOne() {
    try (StandInRig rig = rigWithItsOwnBroker()) {
      rig.await(Status.CONNECTED);
      int port = rig.telemetry.health().broker().port();
      assertThat(port).isNotEqualTo(port());
      assertThat(rig.err.toString())
          .contains("tcp://127.0.0.1:" + port, "port " + port() + " is taken")
          .hasLineCount(1);
    }
    assertThat(Path.of("data")).as("Moquette's store").doesNotExist();
  }

  @Test
  void samplesAreSentOnlyOnceAnotherClientIsThere() throws IOException {
    try (StandInRig rig = rigWithItsOwnBroker()) {
      rig.await(Status.CONNECTED);
      rig.stream(0, 200);
      try (Subscriber user =
          new Subscriber(rig.telemetry.health().broker().port(), StandInRig.TOPICS)) {
        rig.stream(0, 5);
        rig.finish("r");
        user.awaitLatest("/result", result -> true);
        assertThat(sequences(user, "/sample")).isEqualTo(upTo(5));
        assertThat(rig.telemetry.health().sent()).isLessThan(200);
      }
    }
  }

  @Test
  void subscribersGetTheLastMessagesBeforeItCloses() throws IOException {
    try (StandInRig rig = rigWithItsOwnBroker();
        Subscriber user =
            new Subscriber(rig.telemetry.health().broker().port(), StandInRig.TOPICS)) {
      rig.stream(0, 200);
      rig.finish("r");
      rig.close();
      user.awaitLatest("/status", "offline"::equals);
      assertThat(sequences(user, "/sample")).isEqualTo(upTo(200));
      assertThat(user.payloads("/result")).hasSize(1);
    }
  }
}
