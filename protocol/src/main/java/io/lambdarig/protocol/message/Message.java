package io.lambdarig.protocol.message;

/** Something that a rig publishes. */
public sealed interface Message
    permits Info, State, Sample, Idle, LiveEstimate, Result, Event, Ack {
  /** The value of the key {@code schema}. It rises only if a key changes its meaning. */
  int SCHEMA = 1;

  /** Writes this message's keys into the object that is open. */
  void writeTo(JsonWriter json);

  /** One JSON object on one line. */
  default String toJson() {
    return JsonWriter.compact(this::writeTo);
  }
}
