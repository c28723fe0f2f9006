package io.lambdarig.app.init.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class InitTest {
  private static final String PLATE =
      "--material pmma --thickness-mm 8 --heater-mm 100x100 --resistance-ohm 7.2 ";

  @TempDir private Path folder = Path.of("");

  private Path file() {
    return folder.resolve("my bench.toml");
  }

  private Invocation init(String flags) {
    List<Object> args = new ArrayList<>(List.of("init", file(), "--yes"));
    args.addAll(List.of(flags.split(" +")));
    return Invocation.of(args.toArray());
  }

  /** The two extremes, or with -DallMaterials=true the whole table. */
  static Stream<String> materials() {
    return Boolean.getBoolean("allMaterials")
        ? Materials.all().stream().map(Material::name)
        : Stream.of("eps", "copper");
  }

  @ParameterizedTest
  @MethodSource("materials")
  void aSimulatedRunOfWhatItWritesFindsTheMaterialsConductivity(String name) {
    assertThat(init("--material " + name).succeeded().err()).isEmpty();
    if (Boolean.getBoolean("allMaterials")) {
      JsonNode plan = Invocation.of("plan", file(), "--json").succeeded().json();
      assertThat(plan.get("peak_temperature_c").asDouble()).isBetween(45.0, 50.01);
    }
    JsonNode result =
        Invocation.of("run", file(), "--speed", "max", "--json", "--no-dashboard", "--runs", folder)
            .succeeded()
            .json();
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    // The simulated truth is the table's λ, and only 0.03 K of noise stands between them.
    assertThat(result.get("lambda_mid_w_mk").asDouble())
        .isCloseTo(
            Materials.named(name).orElseThrow().conductivityWattsPerMetreKelvin(),
            withinPercentage(1));
    assertThat(result.get("t_max_c").asDouble()).isBetween(45.0, 51.0);
  }

  @Test
  void aPiFileKeepsToItsHeaterAndPassesCheckOnSimulatedChips() {
    Invocation init = init(PLATE + "--bench pi --behind foam --supply-v 5 --sensors 0,middle,8");
    assertThat(init.succeeded().out())
        .contains("thermal fuse", "lambdarig check '", "lambdarig serve");
    Rig rig = Rig.read(file(), List.of());
    assertThat(rig.notes()).isEmpty();
    assertThat(rig.id()).isEqualTo("my-bench");
    assertThat(rig.slab().schedule().wattsPerM2(100) * 0.01).isBetween(2.5, 5 * 5 / 7.2);
    Invocation.overriding(List.of("check", file()), "simulator.chips=true").succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --material perspex               | Did you mean pmma?
          --thickness-mm 0.01              | from 0.2 to 400, in mm
          --thickness-mm 10,5              | decimal point
          --density 1180                   | --specific-heat is missing
          --material steel --density 7.8   | 1180
          --sensors 0,12                   | from 0 to 10
          --sensors front,0                | a depth of its own
          --heater-mm 100                  | d50
          --limit-c 20                     | from 35
          --bench pi                       | --material is missing
          --material copper --power-w 1    | more power on a smaller heater
          """)
  void aBadAnswerIsRefusedAndNothingIsWritten(String flags, String remedy) {
    init(flags).wasRefused(remedy);
    assertThat(file()).doesNotExist();
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Files.writeString(file(), "mine");
    init("--material pmma").wasRefused("never overwrites");
    assertThat(file()).hasContent("mine");
  }

  @Test
  void aQuestionIsPutAgainAfterAMistakeAndNotAtAllAfterAFlag() {
    String typed =
        "seriel\nserial\nother\n1.2\n1200\n1500\n\n0.2\n\n8 mm\n\nd50\ntwin\n10\nkorad\n\n\n\n";
    StringWriter screen = new StringWriter();
    Setup setup = Interview.with(asker(typed, screen));
    assertThat(screen.toString())
        .contains("Did you mean serial?", "1.18 g/cm³ is 1180", "has no default")
        .doesNotContain("most power");
    assertThat(setup.depthsMm()).containsExactly(0.0, 8.0);
    assertThat(setup.film().heatedAreaM2())
        .isCloseTo(2 * Math.PI * 0.025 * 0.025, withinPercentage(1e-9));
    assertThat(setup.film().mostWatts()).hasValue(30 * 30 / 10.0);
    assertThat(Design.of(setup, file()).text())
        .contains("driver = \"korad\"", "max_voltage_v = 30");
    assertThatThrownBy(() -> Interview.with(asker("pi\n", screen)))
        .hasMessageContaining("ended early");
  }

  private static Asker asker(String typed, StringWriter screen) {
    return new Asker(
        Map.of("--power-w", "200"),
        new BufferedReader(new StringReader(typed)),
        new PrintWriter(screen));
  }
}
