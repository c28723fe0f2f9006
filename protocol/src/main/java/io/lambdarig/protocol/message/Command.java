package io.lambdarig.protocol.message;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a rig is told. Reading is strict about a start and lenient about a stop, so that every doubt
 * leaves the heater off.
 */
public sealed interface Command {
  int MAX_BYTES = 4096;
  int MAX_ID_LENGTH = 128;

  /** The sender's label, which the {@link Ack} repeats. */
  Optional<String> id();

  /**
   * Begin a run.
   *
   * @param form the start form's values, as one JSON object
   */
  record Start(String requestId, String token, Optional<String> form) implements Command {
    /** One that takes everything from the rig file. */
    public Start(String requestId, String token) {
      this(requestId, token, Optional.empty());
    }

    @Override
    public Optional<String> id() {
      return Optional.of(requestId);
    }
  }

  /** Switch the heater off and end the run. */
  record Stop(Optional<String> id) implements Command {}

  /** Anything else, with what is wrong and how to put it right. */
  record Malformed(Optional<String> id, String reason) implements Command {}

  /** Reads any bytes at all. */
  static Command parse(byte[] payload) {
    if (payload.length > MAX_BYTES) {
      return new Malformed(
          Optional.empty(), "The command is too long; send at most " + MAX_BYTES + " bytes.");
    }
    Map<String, Optional<String>> keys;
    try {
      keys = keysOf(payload);
    } catch (IOException e) {
      return new Malformed(
          Optional.empty(),
          "The command is not one JSON object with each key once; send, for example,"
              + " {\"command\": \"stop\"}.");
    }
    Optional<String> none = Optional.empty();
    Optional<String> id =
        keys.getOrDefault("id", none)
            .filter(text -> !text.isEmpty() && text.length() <= MAX_ID_LENGTH);
    String command = keys.getOrDefault("command", none).orElse("");
    Optional<String> token = keys.getOrDefault("token", none);
    if (command.strip().equalsIgnoreCase("stop")) {
      return new Stop(id);
    } else if (!command.equals("start")) {
      return new Malformed(id, "Set \"command\" to \"start\" or \"stop\".");
    } else if (id.isEmpty()) {
      return new Malformed(
          id, "A start needs an \"id\": any new text of 1 to " + MAX_ID_LENGTH + " characters.");
    } else if (token.isEmpty()) {
      return new Malformed(id, "A start needs a \"token\": the start_token of the state topic.");
    } else if (!Set.of("id", "command", "token", "form").containsAll(keys.keySet())) {
      // A sender who adds "flux_w_m2" must not be left believing that it was obeyed.
      return new Malformed(
          id,
          "A start takes \"id\", \"command\", \"token\" and \"form\" alone; the rig file sets the"
              + " rest.");
    }
    Optional<String> form = keys.getOrDefault("form", none);
    if (keys.containsKey("form") && form.isEmpty()) {
      return new Malformed(id, "Give \"form\" as an object, such as {\"specimen\": \"A1\"}.");
    }
    return new Start(id.get(), token.get(), form);
  }

  /** Each key with its text or whole number, the form with its JSON, and any other with nothing. */
  private static Map<String, Optional<String>> keysOf(byte[] payload) throws IOException {
    Map<String, Optional<String>> keys = new HashMap<>();
    try (JsonParser parser = JsonWriter.FACTORY.createParser(payload)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("not an object");
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        boolean text = value == JsonToken.VALUE_STRING || value == JsonToken.VALUE_NUMBER_INT;
        if (key.equals("form")) {
          keys.put(
              key, value == JsonToken.START_OBJECT ? Optional.of(copy(parser)) : Optional.empty());
        } else {
          keys.put(key, text ? Optional.of(parser.getText()) : Optional.empty());
        }
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        throw new IOException("more after the object");
      }
    }
    return keys;
  }

  private static String copy(JsonParser parser) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JsonWriter.FACTORY.createGenerator(text)) {
      out.copyCurrentStructure(parser);
    }
    return text.toString();
  }
}
