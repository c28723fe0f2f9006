package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

class DashboardExamplesTest {
  private static final Pattern QUOTED = Pattern.compile("\"(\\w+)\"");

  @Test
  void grafanaAsksOnlyForKeysThatRigsSendAndTelegrafKeeps() throws IOException {
    TomlParseResult telegraf = Toml.parse(Needs.root().resolve("examples/telegraf.conf"));
    assertThat(telegraf.errors()).isEmpty();
    TomlTable input = telegraf.getArray("inputs.mqtt_consumer").getTable(0);
    List<String> queries =
        Schemas.parse(Files.readString(Needs.root().resolve("examples/grafana-dashboard.json")))
            .get("panels")
            .findValuesAsText("query");
    assertThat(queries).isNotEmpty();
    for (String query : queries) {
      String topic = query.replaceFirst(".* FROM \"lambdarig_(\\w+)\".*", "$1");
      if (topic.equals("status")) {
        continue; // A bare word, with an input of its own.
      }
      assertThat(input.getArray("topics").toList()).contains("lambdarig/+/" + topic);
      JsonNode keys = Schemas.document(topic).get("properties");
      for (String key : QUOTED.matcher(query).results().map(match -> match.group(1)).toList()) {
        if (!List.of("rig", "run", "lambdarig_" + topic).contains(key)) {
          boolean number = keys.required(key).path("type").asText().equals("number");
          assertThat(number || input.getArray("json_string_fields").toList().contains(key))
              .as("%s of %s", key, topic)
              .isTrue();
        }
      }
    }
  }
}
