package io.lambdarig.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateTest {
  private static final String RIG =
      """
      id = "bench"
      specimen = { thickness_m = 0.008, heat_capacity_j_m3k = 1.74e6 }
      heater.schedule = [[0, 800]]
      sensor = [{ name = "T1", depth_m = 0 }]
      """;

  private static String sheet(Verdict verdict, Optional<String> fault, String... overrides) {
    return sheet(Results.estimate(verdict, 20, 60), Results.labelled("<b>Tile", fault), overrides);
  }

  private static String sheet(Estimate estimate, Provenance provenance, String... overrides) {
    Rig rig = Rig.parse(Path.of("rig.toml"), RIG, List.of(overrides));
    String html = Certificate.begin(rig, provenance, estimate).html();
    return html.substring(html.indexOf("<body>"));
  }

  @Test
  void aGoodResultIsCertifiedWithWhatItRestsOn() {
    assertThat(sheet(Verdict.OK, Optional.empty()))
        .containsSubsequence(
            "Certificate of",
            "SIMULATED",
            "&lt;b&gt;Tile",
            "λ = 2.400 ± 0.072 W/(m·K)",
            "At 40 °C",
            "from 20 to 60 °C",
            "good fit",
            "It was cut short.",
            "<svg",
            "8 mm",
            "1.74 MJ/(m³·K), assumed",
            "None. U95 covers the fit alone.",
            "Signature",
            "not an accredited test")
        .doesNotContain("<b>", "doubtful", "In full");
  }

  @Test
  void withoutACalibrationItSaysWhatTheBandCovers() {
    assertThat(sheet(Verdict.OK, Optional.empty(), "uncertainty.heater.gain=0.01"))
        .contains("stated uncertainty of: heater gain.");
    assertThat(sheet(Verdict.OK, Optional.empty(), "identify.bench=real"))
        .contains("ordinary flaws of a bench");
  }

  @Test
  void aPoorFitOrATripIsNotShownAsGood() {
    assertThat(sheet(Verdict.POOR_FIT, Optional.empty())).contains("doubtful", "poor fit");
    assertThat(sheet(Verdict.OK, Optional.of("Too hot.")))
        .contains("doubtful", "The run tripped. Too hot.")
        .doesNotContain("good", "verdict ok");
  }

  @Test
  void anUnusableResultGetsNoFigureAndNoLineToSign() {
    assertThat(sheet(Verdict.NOT_CONVERGED, Optional.empty()))
        .contains("no result to certify")
        .doesNotContain("Certificate of", "λ =", "<svg", "<table", "Signature");
  }

  /** In the widest letter; the last is the fullest that keeps the usual size of type. */
  @ParameterizedTest
  @CsvSource({"A4, 250, true", "letter, 250, true", "letter, 118, false"})
  void theFullestCertificatePrintsOnOneSheet(
      String paper, int nameLength, boolean crowded, @TempDir Path folder) throws Exception {
    String sentence = "The model misses a sensor in a pattern, so λ may be biased. ".repeat(4);
    Estimate curve = Results.estimate(Verdict.OK, 18, 72);
    Estimate.Run run =
        new Estimate.Run("log", 40, OptionalDouble.empty(), OptionalDouble.empty(), false);
    Estimate joint =
        new Estimate(
            curve.verdict(),
            sentence,
            Collections.nCopies(crowded ? 7 : 0, sentence),
            curve.samples(),
            curve.iterations(),
            curve.rmsKelvin(),
            curve.conductivity(),
            List.of(),
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.of(new Estimate.Repeats(List.of(run, run), OptionalDouble.of(0.01))));
    About widest = Results.labelled("W".repeat(nameLength), Optional.empty()).about();
    Provenance provenance =
        crowded
            ? new Provenance(sentence, widest, Optional.empty(), Optional.of(sentence), List.of())
            : new Provenance("Run 7.", widest, Optional.empty(), Optional.empty(), List.of());
    Rig rig = Rig.parse(Path.of("rig.toml"), RIG, List.of("identify.bench=real"));
    String html = Certificate.begin(rig, provenance, joint).html();
    assertThat(html.contains(" crowded\">")).isEqualTo(crowded);
    String alone = "@page { size: " + paper + "; } section + section, footer { display: none; }";
    Path file = folder.resolve("certificate.html");
    Files.writeString(file, html.replace("</style>", alone + "</style>"));
    assertThat(printedSheets(file)).isOne();
  }

  private static long printedSheets(Path html) throws IOException, InterruptedException {
    Path pdf = html.resolveSibling("printed.pdf");
    Process chromium =
        new ProcessBuilder(
                Needs.program("chromium").toString(),
                "--headless",
                "--no-sandbox", // Chromium will not start as root without it.
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--print-to-pdf=" + pdf,
                html.toUri().toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(chromium.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      chromium.destroy();
    }
    String printed = Files.readString(pdf, StandardCharsets.ISO_8859_1);
    return Pattern.compile("/Type /Page\\b").matcher(printed).results().count();
  }

  @Test
  void whatIsCutShortFollowsInFull() {
    String notes = "Long notes. ".repeat(80) + "The end.";
    String html =
        sheet(Results.estimate(Verdict.OK, 20, 60), Results.labelled(notes, Optional.empty()));
    assertThat(html).containsSubsequence("see next sheet", "Signature", "In full", notes);
    assertThat(html.substring(0, html.indexOf("Signature"))).doesNotContain("The end.");
  }
}
