package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.sim.specimen.Body;
import io.lambdarig.solver.slab.Quantity;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RigTest {
  private static final String RIG =
      """
      id = "r"
      [specimen]
      thickness_m = 0.05
      heat_capacity_j_m3k = 4e6
      [heater]
      schedule = [[0, 1e5]]
      # Probes at 20 °C.
      [[sensor]]
      name = "T1"
      depth_m = 0  # the face
      [[sensor]]
      name = "Kühl #2.b"
      depth_m = 0.01
      [simulator]
      conductivity_w_mk = 50
      """;

  private static Rig parse(String text, String... overrides) {
    return Rig.parse(Path.of("rig.toml"), text, List.of(overrides));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          thickness_m  | thicknes_m         | line 3: specimen.thicknes_m | Did you mean thickness_m?
          thickness_m  | thickness          | line 3  | Did you mean thickness_m?
          thickness_m  | thickness_mm       | line 3  | in another unit, convert it
          thickness_m  | gain               | line 3  | It belongs under [heater] or under [[sensor]].
          [heater]     | [heatr]            | line 5  | Did you mean heater?
          [heater]     | [[heater]]         | line 5  | write it as [heater]
          0.05         | -1                 | line 3  | 20 mm is 0.02
          0.05         | nan                | line 3  | positive
          0.05         | "0.05"             | line 3  | without quotes
          0.05         | 0,05               | line 3  | decimal point
          0.05         | 50 mm              | line 3  | without a unit
          4e6          | [[20, 1], [10, 2]] | row 2   | rise
          4e6          | []                 | line 4  | a number or a table
          0.01         | 10                 | line 13: sensor.Kühl #2.b.depth_m is 10 | 0.05
          depth_m = 0.01 | lag_s = 1        | line 11 | depth_m is missing
          "r"          | "../r"             | line 1  | topics and folders
          "r"          | “r”                | line 1  | straight quotes
          id = "r"     | format = 2         | line 1  | Upgrade
          id = "r"     | problem = "block"  | line 1  | lambdarig solve
          "T1"         | "kühl #2.B"        | line 12 | a name of its own
          "T1"         | "time_s"           | line 9  | another name
          [[0, 1e5]]   | "fast"             | line 6  | or "auto"
          [[0, 1e5]]   | [0, 1e5]           | line 6  | pairs of numbers
          [simulator]  | [specimen]         | line 14 | once
          conductivity_w_mk = 50 | heater.gain = -1  | line 15 | positive
          conductivity_w_mk = 50 | heater.gian = 1   | line 15 | Did you mean heater.gain?
          conductivity_w_mk = 50 | conductivity_w_mk = [1, -1] | line 15 | positive at 20 °C
          """)
  void aMistakeGetsItsPlaceAndItsRemedy(String good, String bad, String place, String remedy) {
    assertThatThrownBy(() -> parse(RIG.replace(good, bad)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("rig.toml")
        .hasMessageContainingAll(place, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          heater.gain                   | write key=value
          heater.gain=                  | write key=value
          heater.gian=1                 | --set: heater.gian is not a known key. Did you mean gain?
          heater.gain=high              | give a positive number
          heater.schedule=[[0, 1]       | Close every bracket
          sensor.T3.depth_m=0           | no sensor is named T3
          sensor.depth_m=0              | name the sensor too
          id.x=1                        | not a single table
          identify.conductivity=liner   | Did you mean linear?
          identify.method=finite-volumes | finite-volume
          identify.also=back.convection | Did you mean back.convection_w_m2k?
          identify.range_c=[90, 20]     | [lowest, highest]
          uncertainty.heater.gain=-1    | zero or a positive number
          run.target_precision=2        | as a fraction
          front.temperature_from=T11    | Did you mean T1?
          back.temperature_from=T1      | between front and back
          specimen.heat_capacity_scale=2 | not a known key
          """)
  void aBadOverrideIsExplained(String override, String message) {
    assertThatThrownBy(() -> parse(RIG, override))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uncertainty.\"heater.gain\"=0.5",
        "uncertainty.heater.gain = .5",
        "uncertainty={heater={gain=5e-1}}"
      })
  void everySpellingOfAnOverrideReplacesTheFilesValue(String override) {
    Rig rig = parse(RIG + "[uncertainty.heater]\ngain = 9", override);
    assertThat(rig.identification().uncertainties().values()).containsExactly(0.5);
  }

  @Test
  void overridesTakeBareWordsAndSensorsByName() {
    Rig rig =
        parse(
            RIG,
            "id=7",
            "sensor.Kühl #2.b.depth_m=0.02",
            "identify.also=[heater.gain,back.emissivity]");
    assertThat(rig.id()).isEqualTo("7");
    assertThat(rig.slab().sensors().get(1).depthMetres()).isEqualTo(0.02);
    assertThat(rig.identification().also())
        .map(Quantity::key)
        .containsExactly("heater.gain", "back.emissivity");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"sensor.T1.depth_m\" = 0.001",
        "sensor.T1.depth_m = 0.001",
        "[simulator.sensor.T1]\ndepth_m = 0.001",
        "[[simulator.sensor]]\nname = \"T1\"\ndepth_m = 0.001"
      })
  void aTrueValueChangesTheSpecimenAndNotTheFit(String spelling) {
    Rig rig = parse(RIG + spelling);
    assertThat(Simulation.of(rig).body().probes().get(0)).isEqualTo(new Body.Probe(0.001, 0, 0, 0));
    assertThat(rig.slab().sensors().get(0).depthMetres()).isZero();
  }

  @Test
  void whatHasNoEffectIsNoted() {
    assertThat(parse(RIG, "back.temperature_c=20", "back.convection_w_m2k=5").notes())
        .singleElement()
        .asString()
        .contains("back.convection_w_m2k", "temperature_c");
    String third = "[[sensor]]\nname = \"T3\"\ndepth_m = 0.04\n";
    assertThat(parse(RIG + third, "back.temperature_from=Kühl #2.b").notes())
        .singleElement()
        .asString()
        .contains("line 18", "sensor.T3", "leaves it out");
  }

  @Test
  void aGainsUncertaintyInPerCentIsNoted() {
    assertThat(parse(RIG, "uncertainty.heater.gain=0.02").notes()).isEmpty();
    assertThat(parse(RIG, "uncertainty.heater.gain=2").notes())
        .singleElement()
        .asString()
        .contains("heater.gain", "write 0.02");
  }

  @Test
  void aFolderOfRunsIsNoRig(@TempDir Path runs) {
    assertThatThrownBy(() -> Rig.read(runs, List.of()))
        .hasMessageContaining("the folder of a single run");
  }

  @Test
  void theEffectiveRigKeepsCommentsAndOverrides() {
    String toml = parse(RIG, "sensor.T1.depth_m=1e-3", "heater.gain=0.9").toml();
    assertThat(toml).contains("# Probes at 20 °C.\n[[sensor]]", "depth_m = 0.001", "gain = 0.9");
    assertThat(parse(RIG).toml()).contains("depth_m = 0  # the face");
    assertThat(parse(toml).toml()).isEqualTo(toml);
  }

  @Test
  void credentialsStayOutOfTheEffectiveRigAndOfMessages() {
    assertThat(parse("# password = \"hunter2\"\n" + RIG).toml()).doesNotContain("hunter2");
    for (String line : List.of("password = hunter2", "pasword = \"hunter2\"")) {
      assertThatThrownBy(() -> parse(RIG + "[mqtt]\n" + line)).hasMessageNotContaining("hunter2");
    }
    assertThatThrownBy(() -> parse(RIG, "mqtt.password:hunter2"))
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void anyEditorsWayOfSavingReadsAlike(String charset, @TempDir Path folder) throws IOException {
    for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = mark + RIG.replace("\n", lineEnd);
        Files.write(folder.resolve("rig.toml"), text.getBytes(Charset.forName(charset)));
        assertThat(Rig.read(folder, List.of()).toml()).isEqualTo(parse(RIG).toml());
      }
    }
  }

  @Test
  void pastedSpacesAndMinusSignsAreReadButTextsKeepTheirs(@TempDir Path folder) throws IOException {
    String pasted =
        RIG.replace(" = ", "\u00a0=\u202f").replace("0.01", "1e−2").replace("T1", "T\u00a0–1");
    Rig rig = Rig.read(Files.writeString(folder.resolve("rig.toml"), pasted), List.of());
    assertThat(rig.slab().sensors().get(0).name()).isEqualTo("T\u00a0–1");
    assertThat(rig.slab().sensors().get(1).depthMetres()).isEqualTo(0.01);
  }

  @Test
  void whatIsNotARigFileIsRefused(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("rig.toml");
    assertThatThrownBy(() -> Rig.read(file, List.of())).hasMessageContaining("no such file");
    Files.writeString(file, "#".repeat(RigText.MAX_BYTES + 1));
    assertThatThrownBy(() -> Rig.read(file, List.of())).hasMessageContaining("256 KiB");
    assertThatThrownBy(() -> parse("time_s,T1\n0,20\n")).hasMessageContaining("If this is a log");
    assertThatThrownBy(() -> parse("")).hasMessageContaining("specimen.thickness_m is missing");
    assertThatThrownBy(() -> parse("id = " + "[".repeat(100_000))).isInstanceOf(BadInput.class);
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> pieces =
        List.of(
            "",
            "[",
            "]",
            "{",
            "}",
            "\"",
            "'",
            "\\",
            ".",
            ",",
            "=",
            "\n",
            "-",
            "e999",
            "#",
            "inf",
            "\"\"\"",
            "1979-13-27",
            "0x",
            "\\u12",
            "[]",
            "{}",
            "99999999999999999999",
            "sensor");
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder text = new StringBuilder(RIG);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        Rig rig = parse(text.toString());
        assertThat(parse(rig.toml()).slab().sensors()).isEqualTo(rig.slab().sensors());
      } catch (BadInput e) {
        assertThat(e).hasMessageStartingWith("rig.toml");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 1490);
  }
}
