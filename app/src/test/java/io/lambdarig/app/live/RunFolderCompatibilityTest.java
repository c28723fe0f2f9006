package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.assertSameCurve;
import static io.lambdarig.app.live.Runs.fit;
import static io.lambdarig.app.live.Runs.folderOf;
import static io.lambdarig.app.live.Runs.live;
import static io.lambdarig.app.live.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A run folder that a release has written stays readable. Both are rehearsals through the Pi's
 * drivers, with a metered flux and readings' ages: one has a dropped reading, and the other ends in
 * a trip. Never regenerate them.
 */
class RunFolderCompatibilityTest {
  private static final Path SAVED = Needs.root().resolve("app/src/test/resources/compatibility");

  @ParameterizedTest
  @CsvSource({"run-format-1, 15", "release-bfa3f30/run, 0.185"})
  void formatOneStillFitsAndReplaysAndItsResultHasLostNoKey(
      String name, double simulatedB1, @TempDir Path runs) throws IOException {
    Path folder = SAVED.resolve(name);
    JsonNode then = new ObjectMapper().readTree(folder.resolve("result.json").toFile());
    JsonNode now = live(runs, "replay", folder).succeeded().json();
    assertSameCurve(fit(folder), now);
    assertThat(now.get("b1").asDouble())
        .isCloseTo(simulatedB1, within(now.get("b1_u95").asDouble()));
    assertThat(fit(folder, "--set", "identify.bench=ideal").get("b1").asDouble())
        .isCloseTo(simulatedB1, withinPercentage(0.5));
    assertThat(rows(folderOf(runs, now))).isEqualTo(rows(folder));
    for (Map.Entry<String, JsonNode> key : then.properties()) {
      if (!key.getKey().equals("end_reason")) { // A replay does not trip.
        assertThat(now.path(key.getKey()).getNodeType())
            .as(key.getKey())
            .isEqualTo(key.getValue().getNodeType());
      }
    }
  }
}
