package io.lambdarig.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.report.internal.Provenance;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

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

  @Test
  void whatIsCutShortFollowsInFull() {
    String notes = "Long notes. ".repeat(80) + "The end.";
    String html =
        sheet(Results.estimate(Verdict.OK, 20, 60), Results.labelled(notes, Optional.empty()));
    assertThat(html).containsSubsequence("see next sheet", "Signature", "In full", notes);
    assertThat(html.substring(0, html.indexOf("Signature"))).doesNotContain("The end.");
  }
}
