package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;

/** The published schemas. They allow keys to be added; here they do not, so none goes unlisted. */
final class Schemas {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private Schemas() {}

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode document(String topic) throws IOException {
    return parse(Files.readString(Needs.root().resolve("schemas/" + topic + ".schema.json")));
  }

  static void assertValid(String topic, List<String> payloads) throws IOException {
    JsonNode document = document(topic);
    close(document);
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(document);
    assertThat(payloads).as(topic).isNotEmpty();
    for (String payload : payloads) {
      JsonNode message = topic.equals("status") ? new TextNode(payload) : parse(payload);
      assertThat(schema.validate(message)).as(payload).isEmpty();
    }
  }

  private static void close(JsonNode node) {
    node.forEach(Schemas::close);
    if (node instanceof ObjectNode object && object.has("properties")) {
      object.put("additionalProperties", false);
    }
  }
}
