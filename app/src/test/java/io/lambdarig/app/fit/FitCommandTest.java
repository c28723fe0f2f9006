package io.lambdarig.app.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.api.Experiment;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.Main;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @TempDir Path folder;
  private Path rig;
  private Path log;

  @BeforeEach
  void makeARunFolder() throws IOException {
    rig = Files.copy(Needs.root().resolve("examples/steel.toml"), folder.resolve("rig.toml"));
    log = folder.resolve("samples.csv");
    Invocation.of("simulate", rig, "--out", log).succeeded();
  }

  @Test
  void aRunFolderStandsForItsRigAndItsLog() {
    String expected = Invocation.of("fit", rig, log).succeeded().out();
    assertThat(Invocation.of("fit", rig, folder).out()).isEqualTo(expected);
    assertThat(Invocation.of("fit", folder).out()).isEqualTo(expected);
  }

  @Test
  void theResultNamesWhatItTookAsExactUntilThatHasAnUncertainty() {
    assertThat(Invocation.of("fit", folder, "--json").json().get("taken_as_exact").toString())
        .contains("the sensors' places", "the heater's flux", "one dimension");
    Invocation doubted =
        Invocation.of("fit", folder, "--json", "--set=uncertainty.heater.gain=0.01");
    assertThat(doubted.json().get("taken_as_exact").toString())
        .contains("the sensors' places")
        .doesNotContain("the heater's flux");
  }

  @Test
  void aSlipOfUnitIsWarnedOfAsTheLibraryDoesUntilItIsCalledRight() throws IOException {
    Files.writeString(rig, Files.readString(rig).replace("[heater]", "[heater]\narea_m2 = 25"));
    String warning = Invocation.of("fit", folder, "--json").json().at("/warnings/0").asText();
    assertThat(warning).contains("heater.area_m2", "cm²");
    assertThat(Experiment.read(folder).fit(folder).warnings()).containsOnlyOnce(warning);

    assertThat(Invocation.of("fit", folder, "--set=limits.unusual=[heater.area_m2]").out())
        .doesNotContain("area_m2");
    assertThat(Invocation.of("fit", folder, "--set=limits.unusual=[area]").succeeded().out())
        .contains("limits.unusual");
  }

  @Test
  void unknownsThatTradeOffExitWithThree() {
    Invocation fit =
        Invocation.of(
            "fit",
            folder,
            "--json",
            "--set=identify.also=[heater.gain,specimen.heat_capacity_j_m3k]");
    assertThat(fit.status()).isEqualTo(3);
    assertThat(fit.json().get("verdict").asText()).isEqualTo("not_identifiable");
  }

  @Test
  void badInputGetsOneMessageWithItsPlaceAndRemedy() throws IOException {
    Invocation.of("fit", rig).wasRefused("LOG is missing");
    Invocation.of("fit", log, rig).wasRefused("samples.csv", "name the rig file first");
    Invocation.of("fit", rig, folder.resolve("absent.csv")).wasRefused("absent.csv");
    Invocation.of("fit", rig, log, "--set", "heater.gian=1").wasRefused("--set", "gain?");
    Invocation.of("fit", rig, log, "--set", "sensor.T3.name=T9").wasRefused("samples.csv", "T9");
    Files.writeString(log, "time_s,T1,T2,T3\n0,20,20,20\n2,30,20,20\n1,25,20,20\n3,33,21,20\n");
    Invocation.of("fit", rig, log).wasRefused("samples.csv", "line 4");
    Files.writeString(rig, Files.readString(rig).replace("duration_s", "duration"));
    Invocation.of("fit", rig, log).wasRefused("rig.toml, line 30", "duration_s?");
  }

  @Test
  @SuppressWarnings("deprecation")
  void theReleasedPlainFitForwardsToTheCommand() {
    String rig = folder.resolve("rig.toml").toString();
    StringWriter out = new StringWriter();
    PrintWriter err = new PrintWriter(new StringWriter());
    PlainFit plain = PlainFit.of("fit", rig, "--json", folder.toString()).orElseThrow();
    assertThat(plain.run(new PrintWriter(out), err)).isZero();
    assertThat(out).hasToString(Invocation.of("fit", folder, "--json").succeeded().out());
    assertThat(PlainFit.of("fit", rig, folder.toString(), "--set", "id=a")).isEmpty();
    assertThatThrownBy(() -> PlainFit.of("fit", rig, "absent.csv").orElseThrow().run(err, err))
        .isInstanceOf(BadInput.class);
  }

  @Test
  void theProcessWritesUtf8InAnyLocaleAndLoadsNoDriverOrBroker() throws Exception {
    Path classes = folder.resolve("classes.txt");
    List<String> options = List.of("-Xlog:class+load:file=" + classes, "-Duser.language=de");
    ProcessBuilder builder = new ProcessBuilder(Jvm.command(options, Main.class, "fit", folder));
    builder.redirectError(ProcessBuilder.Redirect.INHERIT).environment().put("LC_ALL", "POSIX");
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(out).contains("λ(T) = 14.").isEqualTo(Invocation.of("fit", folder).out());
    assertThat(Files.readAllLines(classes))
        .isNotEmpty()
        .filteredOn(line -> line.matches(".*(pi4j|fazecast|j2mod|paho|moquette|netty|databind).*"))
        .isEmpty();
  }
}
