package io.lambdarig.protocol.message;

import java.util.Optional;

/**
 * Something that happened once.
 *
 * @param kind a fixed word for programs to match, such as "trip" or "clock_step"
 * @param message the same in plain sentences
 */
public record Event(long unixMillis, Optional<String> run, Level level, String kind, String message)
    implements Message {

  /** How much attention an event needs. */
  public enum Level {
    INFO,
    WARNING,
    ALARM
  }

  @Override
  public void writeTo(JsonWriter json) {
    json.integer("ts", unixMillis)
        .text("run", run)
        .word("level", level)
        .text("kind", kind)
        .text("message", message);
  }
}
