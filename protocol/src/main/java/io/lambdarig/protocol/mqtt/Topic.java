package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.message.Ack;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.State;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A rig's topics, and how each is carried. */
enum Topic {
  STATUS(Delivery.LATEST),
  INFO(Delivery.LATEST),
  DISCOVERY(Delivery.LATEST),
  STATE(Delivery.LATEST),
  SAMPLE(Delivery.STREAM),
  IDLE(Delivery.STREAM),
  ESTIMATE(Delivery.STREAM),
  RESULT(Delivery.KEPT),
  EVENT(Delivery.NOTICE),
  ACK(Delivery.NOTICE),
  CMD(Delivery.STREAM);

  /** Retained topics go at QoS 1, because Moquette keeps nothing that arrives at QoS 0. */
  enum Delivery {
    STREAM(0, false, 1024),
    NOTICE(1, false, 256),
    /** After an outage only the newest matters. */
    LATEST(1, true, 256),
    /** Never dropped. There is one for each run, so they cannot outgrow the memory. */
    KEPT(1, true, Integer.MAX_VALUE);

    final int qos;
    final boolean retained;
    final int backlog;

    Delivery(int qos, boolean retained, int backlog) {
      this.qos = qos;
      this.retained = retained;
      this.backlog = backlog;
    }
  }

  private static final Map<Class<?>, Topic> BY_MESSAGE =
      Map.of(
          Info.class, INFO,
          State.class, STATE,
          Sample.class, SAMPLE,
          Idle.class, IDLE,
          LiveEstimate.class, ESTIMATE,
          Result.class, RESULT,
          Event.class, EVENT,
          Ack.class, ACK);

  final Delivery delivery;

  Topic(Delivery delivery) {
    this.delivery = delivery;
  }

  static Topic of(Message message) {
    return Objects.requireNonNull(BY_MESSAGE.get(message.getClass()));
  }

  String nameFor(String rig) {
    return this == DISCOVERY
        ? "homeassistant/device/" + nodeId(rig) + "/config"
        : "lambdarig/" + rig + "/" + leaf();
  }

  String leaf() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The rig's name as a client and in Home Assistant. */
  static String nodeId(String rig) {
    return "lambdarig-" + rig;
  }
}
