package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.assertSameCurve;
import static io.lambdarig.app.live.Runs.fit;
import static io.lambdarig.app.live.Runs.folderOf;
import static io.lambdarig.app.live.Runs.live;
import static io.lambdarig.app.live.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A run folder that a release has written stays readable. This one is a rehearsal through the Pi's
 * drivers, with a metered flux, readings' ages and a dropped reading. Never regenerate it.
 */
class RunFolderCompatibilityTest {
  private static final Path FORMAT_1 =
      Needs.root().resolve("app/src/test/resources/compatibility/run-format-1");

  @Test
  void formatOneStillFitsAndReplaysAndItsResultHasLostNoKey(@TempDir Path runs) throws IOException {
    JsonNode then = new ObjectMapper().readTree(FORMAT_1.resolve("result.json").toFile());
    JsonNode now = live(runs, "replay", FORMAT_1).succeeded().json();
    assertSameCurve(fit(FORMAT_1), now);
    assertThat(now.get("b1").asDouble()).as("the simulated λ").isCloseTo(15, withinPercentage(0.5));
    assertThat(rows(folderOf(runs, now))).isEqualTo(rows(FORMAT_1));
    for (Map.Entry<String, JsonNode> key : then.properties()) {
      assertThat(now.path(key.getKey()).getNodeType())
          .as(key.getKey())
          .isEqualTo(key.getValue().getNodeType());
    }
  }
}
