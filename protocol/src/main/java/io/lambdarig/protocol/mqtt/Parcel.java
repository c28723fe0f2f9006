package io.lambdarig.protocol.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.protocol.mqtt.Topic.Delivery;

/** A message as it goes on the wire. */
final class Parcel {
  final Topic topic;
  final Delivery delivery;
  final String text;
  final byte[] payload;

  Parcel(Topic topic, String text) {
    this(topic, topic.delivery, text);
  }

  Parcel(Topic topic, Delivery delivery, String text) {
    this.topic = topic;
    this.delivery = delivery;
    this.text = text;
    payload = text.getBytes(UTF_8);
  }

  /** The same JSON, filled up with spaces to so many bytes, and not to be retained. */
  Parcel paddedTo(int bytes) {
    return new Parcel(topic, Delivery.NOTICE, text + " ".repeat(bytes - payload.length));
  }
}
