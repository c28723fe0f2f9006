package io.lambdarig.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --report} and {@code --csv}, on a plate whose λ is 52 − 0.02·T − 1e-5·T². */
class ReportTest {
  private static final String RIG =
      """
      # A note: </pre><script>alert(1)</script>
      id = "plate"
      specimen = { thickness_m = 0.05, heat_capacity_j_m3k = 4e6, initial_temperature_c = 100 }
      heater.schedule = [[0, 9.2e5]]
      sensor = [{ name = "<b>T1", depth_m = 0 }, { name = "T2", depth_m = 0.01 }]
      uncertainty."heater.gain" = 0.001
      run = { sample_period_s = 1, duration_s = 60 }
      simulator = { conductivity_w_mk = [52, -0.02, -1e-5], noise_k = 0.1, seed = 1 }
      """;

  @TempDir Path folder;
  private Path rig;
  private Path log;
  private Path report;
  private Path csv;

  @BeforeEach
  void simulate() throws IOException {
    rig = Files.writeString(folder.resolve("rig.toml"), RIG);
    log = folder.resolve("log.csv");
    report = folder.resolve("out/report.html");
    csv = folder.resolve("out/lambda.csv");
    Invocation.of("simulate", rig, "--out", log).succeeded();
  }

  private Invocation written(Object... args) {
    return Invocation.of(
        Stream.concat(Stream.of(args), Stream.of("--report", report, "--csv", csv)).toArray());
  }

  private Invocation live(Object... args) {
    Stream<Object> options =
        Stream.of("--speed=max", "--json", "--no-dashboard", "--runs", folder.resolve("runs"));
    return written(Stream.concat(Stream.of(args), options).toArray());
  }

  /** From the curve's details to the end of the budget. */
  private String figures() throws IOException {
    String html = Files.readString(report);
    return html.substring(html.indexOf("<h2>Conductivity"), html.indexOf("<h2>Readings"))
        .replaceAll("href=\"data:application[^\"]*", ""); // These exports name their source.
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "run", "replay", "demo"})
  void everyCommandWritesAWholeReportAndTheTrueCurve(String command) throws IOException {
    switch (command) {
      case "fit" -> written("fit", rig, log).succeeded();
      case "run" -> live("run", rig).succeeded();
      case "replay" -> live("replay", rig, log).succeeded();
      default -> live("demo").succeeded();
    }
    assertThat(Files.readString(report))
        .contains(
            "Verdict: good fit", "Table of λ", "Uncertainty budget", "Residuals", "thickness_m")
        .contains("LambdaRig " + Version.current())
        .doesNotContain("<script", "<b>", "NaN", "Infinity", "url(")
        .doesNotContainPattern("(src|href)=\"(?!data:)");
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines).hasSizeGreaterThan(10).startsWith("t_c,lambda_w_mk,sigma_w_mk,u95_w_mk,t_k");
    double before = Double.NEGATIVE_INFINITY;
    for (String line : lines.subList(1, lines.size())) {
      double[] cells = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      double t = cells[0];
      assertThat(t).isGreaterThan(before).isCloseTo(cells[4] - 273.15, within(1e-6));
      // Twice U95 is four standard deviations.
      assertThat(cells[1]).isCloseTo(52 - 0.02 * t - 1e-5 * t * t, within(2 * cells[3]));
      before = t;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant", "linear", "quadratic", "table"})
  void aSavedResultShowsTheFiguresOfAFitToItsFolder(String shape) throws IOException {
    String run =
        live("run", rig, "--set", "identify.conductivity=" + shape).json().get("run").asText();
    String saved = figures();
    written("fit", folder.resolve("runs").resolve(run));
    assertThat(saved)
        .isEqualTo(figures())
        .contains("<td>Heater gain")
        .doesNotContain("<td>heater.gain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kaowool", "aluminium-rod", "air-slab"})
  void aReplayedLogInItsOwnColumnsAndUnitsGetsItsReport(String name) throws IOException {
    Path given = Needs.shared("cases/" + name);
    Invocation replay = live("replay", given.resolve("rig.toml"), given.resolve("log.csv"));
    assertThat(replay.succeeded().err()).contains("Report: ");
    String saved = figures();
    written("fit", folder.resolve("runs").resolve(replay.json().get("run").asText())).succeeded();
    assertThat(saved).isEqualTo(figures());
  }

  @Test
  void anExportReplacesOnlyItsOwnKind() throws IOException {
    Path comsol = folder.resolve("k.txt");
    Path ansys = folder.resolve("k.mac");
    live("run", rig, "--comsol", comsol, "--ansys", ansys).succeeded();
    assertThat(comsol).content().contains("% Source: Run ", "% Measured: 2");
    Invocation.of("fit", rig, log, "--comsol", comsol, "--ansys", ansys).succeeded();
    assertThat(ansys).content().contains("! Source: Fitted to log.csv.", "MPDATA,KXX");
    Invocation.of("fit", rig, log, "--comsol", ansys).wasRefused("would overwrite");
  }

  @Test
  void aSimulatedLogSaysSoEverywhereUntilItIsOverwritten() throws IOException {
    assumeTrue(Origins.isSimulated(log), "This file system has no extended attributes.");
    assertThat(written("fit", rig, log).out()).contains("\nSimulated: ");
    assertThat(report).content().contains("SIMULATED. No specimen", "Date not recorded");
    assertThat(Invocation.of("fit", rig, log, "--json").json().path("simulated").asInt()).isOne();

    Files.writeString(log, Files.readString(log) + "\n");
    assertThat(written("fit", rig, log).out()).doesNotContain("Simulated");
    assertThat(report).content().doesNotContain("SIMULATED. No specimen");
    assertThat(Invocation.of("fit", rig, log, "--json").json().has("simulated")).isFalse();
  }

  @Test
  void aFitOfARunFolderKnowsItsDateItsTripAndThatItWasSimulated() throws IOException {
    Path run = Files.createDirectory(folder.resolve("run"));
    Files.copy(rig, run.resolve("rig.toml"));
    Files.writeString(run.resolve("samples.csv"), Files.readString(log));
    Files.writeString(
        run.resolve("result.json"),
        """
        {"verdict": "ok", "message": "", "ts": 1000036800000, "simulated": 1,
         "ended": "tripped", "end_reason": "T2 fell off."}
        """);
    assertThat(written("fit", run, "--json").json().path("simulated").asInt()).isOne();
    assertThat(Origins.isSimulated(run.resolve("samples.csv"))).isTrue();
    assertThat(Files.readString(report))
        .contains("SIMULATED. No specimen", "<dd>2001-09-", "The run tripped. T2 fell off.");
  }

  @Test
  void aGermanLocaleChangesNoByte() throws IOException {
    written("fit", rig, log).succeeded();
    String expected = Files.readString(report) + Files.readString(csv);
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      written("fit", rig, log).succeeded();
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(Files.readString(report) + Files.readString(csv)).isEqualTo(expected);
  }

  @Test
  void aFitThatFailsGetsAReportButNoTable() throws IOException {
    Files.writeString(log, "time_s,flux_w_m2,<b>T1,T2\n0,0,100,100\n1,0,100,100\n2,0,100,100\n");
    Invocation fit = written("fit", rig, log);
    assertThat(fit.status()).isEqualTo(3);
    assertThat(fit.err()).contains("was not written");
    assertThat(Files.readString(report)).contains("do not determine λ", "&lt;b&gt;T1");
    assertThat(csv).doesNotExist();
  }

  @Test
  void aTrippedRunSaysSo() throws IOException {
    assertThat(live("run", rig, "--set", "limits.max_temperature_c=500").status()).isEqualTo(4);
    assertThat(Files.readString(report)).contains("The run tripped.", "500");
  }

  @Test
  void noInputIsOverwrittenAndNoRunIsWasted() throws IOException {
    String readings = Files.readString(log);
    Invocation.of("fit", rig, log, "--csv", log).wasRefused("would overwrite");
    Invocation.of("fit", rig, log, "--report", rig).wasRefused("would overwrite");
    Invocation.of("fit", rig, log, "--report", csv, "--csv", csv).wasRefused("both name");
    Invocation.of("fit", rig, log, "--comsol", log).wasRefused("--comsol would overwrite");
    Invocation.of("fit", rig, log, "--ansys", rig).wasRefused("--ansys would overwrite");
    Invocation.of("fit", rig, log, "--comsol", csv, "--ansys", csv)
        .wasRefused("--comsol and --ansys both name");
    Invocation.of("run", rig, "--runs", folder.resolve("runs"), "--report", folder)
        .wasRefused("folder");
    assertThat(log).hasContent(readings);
    assertThat(rig).hasContent(RIG);
    assertThat(folder.resolve("runs")).doesNotExist();
  }
}
