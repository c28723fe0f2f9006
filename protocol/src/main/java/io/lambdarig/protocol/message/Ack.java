package io.lambdarig.protocol.message;

import java.util.Optional;

/**
 * The answer to a command. It says whether the command was taken; {@link State} shows the outcome.
 *
 * @param id the command's, if it had one that could be read
 */
public record Ack(Optional<String> id, boolean accepted, String reason) implements Message {
  @Override
  public void writeTo(JsonWriter json) {
    json.text("id", id).flag("accepted", accepted).text("reason", reason);
  }
}
