package io.lambdarig.app.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber.Received;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What Home Assistant's MQTT sensor makes of a rig's messages, by the rules of its source
 * (components/mqtt: sensor.py, discovery.py and entity.py). Jinja itself renders the templates.
 */
final class HomeAssistantModel implements AutoCloseable {
  private static final String RENDER =
      """
      import functools, json, sys
      from jinja2.sandbox import ImmutableSandboxedEnvironment
      compiled = functools.cache(ImmutableSandboxedEnvironment().from_string)
      for line in sys.stdin.buffer:
          template, payload = json.loads(line)
          print(compiled(template).render(value_json=json.loads(payload)).strip(), flush=True)
      """;

  private final Process jinja =
      new ProcessBuilder(Needs.pythonWith("jinja2").toString(), "-c", RENDER)
          .redirectError(ProcessBuilder.Redirect.INHERIT)
          .start();
  private final BufferedWriter questions = jinja.outputWriter(UTF_8);
  private final BufferedReader answers = jinja.inputReader(UTF_8);

  HomeAssistantModel() throws IOException {}

  /**
   * Each state that a sensor goes through once it has had a value. Time is the samples' own, and
   * goes on for {@code thenSeconds} after the last.
   */
  List<String> history(JsonNode device, String id, List<Received> messages, double thenSeconds)
      throws IOException {
    JsonNode entity = device.get("components").required(id);
    String availability =
        (entity.has("availability_topic") ? entity : device).path("availability_topic").asText();
    double expirySeconds = entity.path("expire_after").asDouble(Double.POSITIVE_INFINITY);
    boolean online = availability.isEmpty();
    String value = "";
    double heardSeconds = 0;
    List<String> states = new ArrayList<>();
    for (Received message : messages) {
      if (message.topic().equals(availability)) {
        online = message.payload().equals("online");
      } else if (message.topic().equals(entity.get("state_topic").textValue())) {
        double seconds = Schemas.parse(message.payload()).path("t_s").asDouble();
        if (seconds - heardSeconds > expirySeconds) {
          show(states, "unavailable");
        }
        heardSeconds = seconds;
        String text = render(entity.get("value_template").textValue(), message.payload());
        if (!text.isEmpty() || !entity.has("unit_of_measurement")) {
          value = text.equals("None") ? "unknown" : text;
        }
      }
      if (!value.isEmpty()) {
        show(states, online ? value : "unavailable");
      }
    }
    if (thenSeconds > expirySeconds) {
      show(states, "unavailable");
    }
    return states;
  }

  private static void show(List<String> states, String state) {
    if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
      states.add(state);
    }
  }

  private String render(String template, String payload) throws IOException {
    questions.write(JsonNodeFactory.instance.arrayNode().add(template).add(payload) + "\n");
    questions.flush();
    return answers.readLine();
  }

  @Override
  public void close() {
    jinja.destroyForcibly().onExit().join();
  }
}
