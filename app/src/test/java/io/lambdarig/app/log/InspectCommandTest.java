package io.lambdarig.app.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  @TempDir Path folder;

  private static JsonNode inspect(String logger) {
    return Invocation.of("inspect", Needs.shared("data/loggers/" + logger), "--json")
        .succeeded()
        .json();
  }

  @ParameterizedTest
  @CsvSource({
    "benchlink.csv, 27, 103.984, 20",
    "labview.lvm, 9, 9.723, 3",
    "hobo.csv, 497, 446400, 2",
    "tclab.txt, 201, 600.299, 4",
    "arduino.txt, 209, 210.100, 6",
    "rod-six-channels.csv, 4001, 800, 6"
  })
  void realExportsAreReadWithoutSettings(String logger, int rows, double seconds, int channels) {
    JsonNode json = inspect(logger);
    assertThat(json.get("rows").asInt()).isEqualTo(rows);
    assertThat(json.get("duration_s").asDouble()).isCloseTo(seconds, within(0.0005));
    assertThat(json.get("channels")).hasSize(channels);
  }

  @Test
  void theirQuirksAreUnderstood() {
    assertThat(inspect("benchlink.csv").get("channels"))
        .allMatch(channel -> channel.get("unit").asText().equals("°C"))
        .allMatch(
            channel -> channel.get("min").asDouble() > -273 && channel.get("max").asDouble() < 1400)
        .anyMatch(channel -> channel.get("missing").asInt() > 0);
    JsonNode temperature = inspect("labview.lvm").at("/channels/1");
    assertThat(temperature.get("name").asText()).isEqualTo("Temperatura (°C)");
    assertThat(temperature.get("first").asDouble()).isEqualTo(5.479238);
    assertThat(inspect("hobo.csv").get("rows_without_readings").asInt()).isEqualTo(1);
    assertThat(inspect("arduino.txt").at("/notes/0").asText())
        .endsWith("column 7 is stuck at -50.");
  }

  @Test
  void theTableShowsEachChannelAndNoControlCharacter() throws Exception {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "Scan;t (ms);T\u001b[2J1 (K)\n1;0;293,5\n2;500;\n3;1500;295\n");
    Invocation run = Invocation.of("inspect", log).succeeded();
    assertThat(run.out())
        .contains("semicolon-separated, decimal comma", "in ms", "2 over 1.5 s, and 1 without")
        .containsPattern("3 +T\\?\\[2J1 \\(K\\) +K +2 +0 +293.5 +293.5 +295")
        .doesNotContain("\u001b");
  }

  @Test
  void setSettlesAnAmbiguousFile() throws Exception {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"), "Date,T1\n01/02/2024 09:00,20\n02/02/2024 09:00,21\n");
    Invocation.of("inspect", log).wasRefused("log.csv, line 3", "day or month", "log.date_order");
    JsonNode json =
        Invocation.of("inspect", log, "--set", "log.date_order=dmy", "--json").succeeded().json();
    assertThat(json.get("duration_s").asDouble()).isEqualTo(86_400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log.encoding=klingon | windows-1251
          log.delimiter=dash   | semicolon
          log.decimal=dot      | point
          log.time_unit=K      | min
          log.time_colum=1     | time_column
          log.time_column=9    | "time_s"
          heater.gain=1        | no effect
          """)
  void aBadSettingIsRefused(String setting, String remedy) throws Exception {
    Path log = Files.writeString(folder.resolve("log.csv"), "time_s,T1\n0,20\n1,21\n");
    Invocation.of("inspect", log, "--set", setting).wasRefused(remedy);
  }

  @Test
  void aWrongPathIsRefused() {
    Invocation.of("inspect", folder.resolve("absent.csv")).wasRefused("absent.csv", "no such file");
    Invocation.of("inspect", folder).wasRefused("samples.csv");
  }
}
