package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KelvinLimitsTest {
  private static final String RIG =
      """
      specimen = { thickness_m = 0.01, heat_capacity_j_m3k = 2e6 }
      sensor = [{ name = "T", depth_m = 0 }]
      """;

  private static List<String> notes(String key, String value) {
    return Rig.parse(Path.of("rig.toml"), RIG, List.of("limits." + key + "=" + value)).notes();
  }

  @ParameterizedTest
  @CsvSource({
    "max_temperature_c, 353.15, 80, 350",
    "max_temperature_c, 310.15, 37, 310",
    "max_temperature_c, 373, 100, 370",
    "max_face_temperature_c, 1273.15, 1000, 1270"
  })
  void aLimitInKelvinIsNotedAndEitherRemedyEndsThat(
      String key, String given, String converted, String rounded) {
    assertThat(notes(key, given))
        .singleElement()
        .asString()
        .contains("limits." + key, "K, write " + converted + ".", "°C, write " + rounded + ".");
    assertThat(notes(key, converted)).isEmpty();
    assertThat(notes(key, rounded)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"73.15", "273", "327", "350", "352.5", "1000", "1e300", "hot"})
  void otherValuesAreLeftAlone(String value) {
    assertThat(notes("max_temperature_c", value)).isEmpty();
  }
}
