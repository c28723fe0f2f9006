package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's day on the practice bench, in Chromium, with no file touched. */
class DayAtTheBenchTest {
  /** A name that is markup to a browser, a formula to a spreadsheet and a key to TOML. */
  private static final String ODD_NAME = "=<img src=x> \"PVC\" #2";

  // The materials' λ in EN 12524, which the simulator plays.
  private static final double PTFE = 0.25;
  private static final double PVC = 0.17;

  @TempDir Path folder;
  @TempDir Path downloads;

  @Test
  void calibrateMeasureRepeatReanalyseTripResetAndCertify() throws IOException {
    String practice = Needs.root().resolve("examples/practice.toml").toString();
    try (Browser page = new Browser(downloads);
        Served rig = new Served(folder, "serve", practice, "--speed", "max")) {
      page.open(rig.client, 1280, "light");
      page.await("#sensors", "21.8 °C"); // The room's 22 °C, with the front sensor's offset.
      page.check("idle");

      page.click("#start");
      page.await("#forecast", "Peak");
      page.click("[value=calibrate]");
      page.fill(
          "#order",
          Map.of(
              "specimen", "Reference R1",
              "operator", "A. Müller",
              "reference_w_mk", "0.19",
              "reference_u95_percent", "1"));
      start(page, "calibration-form");
      page.await("#message", "The bench is calibrated. The heater's gain is 0.9");
      page.check("calibrated");

      order(page, Map.of("specimen", "PTFE sheet", "material", "ptfe", "thickness_mm", "10"));
      assertThat(page.text("[name=calibration]")).contains("R1");
      start(page, "form");
      awaitResult(page, "PTFE sheet", "A. Müller");
      assertBandHolds(page, PTFE);
      assertThat(page.text("#budget")).contains("Calibration").doesNotContain("_", "heater.gain");
      page.check("result");

      order(page, Map.of("specimen", ODD_NAME, "material", "pvc", "thickness_mm", "6"));
      page.fill("#order", Map.of("power_w", "8", "repeats", "3", "notes", "<b>cut</b>\nby hand"));
      start(page, "series-form");
      awaitResult(page, ODD_NAME, "Series of 3 runs");
      assertBandHolds(page, PVC);
      assertThat(page.text("#warnings")).contains("<b>cut</b>\nby hand");
      assertThat(page.value("document.querySelector('main img, #warnings b')")).isEqualTo("null");
      page.await("#part", "Run 3 of 3");
      page.check("series");

      JsonNode series = rig.client.get("/api/runs").json().at("/runs/0");
      page.dragAcross("#temperature-chart .u-over", 0.1, 0.7);
      page.fill("#again", Map.of("conductivity", "constant"));
      page.click("#analyse");
      awaitResult(page, ODD_NAME, "Re-analysis of 3 runs");
      assertBandHolds(page, PVC);
      assertThat(Double.parseDouble(page.value("document.forms.again.to_s.value")))
          .isCloseTo(0.7 * 900, within(15.0));
      assertThat(rig.client.get("/api/runs").json().at("/runs/1")).isEqualTo(series);
      page.check("reanalysis");

      order(page, Map.of("specimen", "Too hot", "power_w", "40"));
      page.await("#forecast", "would pass");
      start(page, "hot-form");
      page.await("#fault", "Mend the cause, then reset.");
      page.await("#files", "Certificate");
      assertThat(page.text("#verdict")).isEqualTo("Tripped");
      page.check("tripped");
      page.click("#reset");
      page.await("#phase", "Idle");

      page.fill("#runs-part", Map.of("search", "muller ptfe"));
      Wait.until("one match", () -> page.text("#runs li + li").isEmpty());
      page.click("#runs button");
      awaitResult(page, "PTFE sheet", "A. Müller");
      page.check("search");
      page.click("#files a[download$='report.html']");
      String run = rig.client.get("/api/runs?search=ptfe").json().at("/runs/0/run").asText();
      Path certificate = downloads.resolve(run + "-report.html");
      Wait.until("the download", () -> Files.exists(certificate) && Files.size(certificate) > 0);
      assertThat(Files.readString(certificate))
          .contains("PTFE sheet", "A. Müller", page.text("#lambda"))
          .containsIgnoringCase("simulated");
      assertThat(page.complaints()).isEmpty();
    }
  }

  private static void order(Browser page, Map<String, String> fields) {
    page.await("#phase", "Idle");
    page.click("#start");
    page.await("#order", "New run");
    page.fill("#order", fields);
  }

  private static void start(Browser page, String state) throws IOException {
    page.await("#forecast[aria-busy=false]", "Peak");
    page.check(state);
    page.click("#order-start");
  }

  private static void awaitResult(Browser page, String specimen, String fact) {
    Wait.until(
        "the result for " + specimen,
        () -> page.text("#run-title").equals(specimen) && page.text("#run-facts").contains(fact));
    page.await("#again-title", "Analyse again");
    assertThat(page.text("#simulated")).isEqualTo("Simulated");
  }

  private static void assertBandHolds(Browser page, double truth) {
    String[] figure = page.text("#lambda").split(" ± ", -1);
    assertThat(page.text("#verdict")).isEqualTo("Good fit");
    assertThat(page.text("#terms")).contains("Diffusivity ± U95 (mm²/s)");
    assertThat(Double.parseDouble(figure[0])).isCloseTo(truth, within(Double.valueOf(figure[1])));
  }
}
