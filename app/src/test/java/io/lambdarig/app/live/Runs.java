package io.lambdarig.app.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Live commands at full speed, and what they leave behind. */
final class Runs {
  private Runs() {}

  /** Runs a command with {@code --json}, making its run folder in this one. */
  static Invocation live(Path runs, Object... args) {
    Stream<Object> options = Stream.of("--speed=max", "--json", "--no-dashboard", "--runs", runs);
    return Invocation.of(Stream.concat(Stream.of(args), options).toArray());
  }

  static JsonNode fit(Object... args) {
    return Invocation.of(Stream.concat(Stream.of("fit", "--json"), Stream.of(args)).toArray())
        .succeeded()
        .json();
  }

  static Path folderOf(Path runs, JsonNode result) {
    return runs.resolve(result.get("run").textValue());
  }

  /** The cells of samples.csv, without its header. */
  static List<List<String>> rows(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("samples.csv")).stream()
        .skip(1)
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  /** Within a thousandth of the fit's sigma at every temperature. */
  static void assertSameCurve(JsonNode actual, JsonNode expected) {
    assertThat(actual.get("verdict")).isEqualTo(expected.get("verdict"));
    assertThat(actual.get("samples")).isEqualTo(expected.get("samples"));
    assertThat(actual.get("curve")).isNotEmpty().hasSameSizeAs(expected.get("curve"));
    for (int k = 0; k < expected.get("curve").size(); k++) {
      JsonNode point = expected.get("curve").get(k);
      assertThat(actual.get("curve").get(k).get("lambda_w_mk").asDouble())
          .isCloseTo(
              point.get("lambda_w_mk").asDouble(),
              within(1e-3 * point.get("sigma_w_mk").asDouble()));
    }
  }
}
