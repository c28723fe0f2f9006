package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The page as someone at the bench uses it, in Chromium. */
class BrowserTest {
  @TempDir static Path downloads;
  private static Browser page;

  @TempDir Path folder;

  @BeforeAll
  static void startChromium() {
    page = new Browser(downloads);
  }

  @AfterAll
  static void endChromium() {
    if (page != null) {
      page.close();
    }
  }

  @BeforeEach
  void leaveTheLastRig() {
    page.driver.get("about:blank");
    page.complaints();
  }

  /** The big figure's value (0) or its U95 (1); NaN until there is one. */
  private static double readout(int part) {
    String[] parts = page.text("#lambda").split(" ± ", -1);
    return parts.length == 2 ? Double.parseDouble(parts[part].replace('−', '-')) : Double.NaN;
  }

  private static void press(CharSequence... keys) {
    new Actions(page.driver).sendKeys(keys).perform();
  }

  @Test
  void theDemoIsWatchedStoppedReloadedAndDownloaded() throws IOException {
    try (Served demo = new Served(folder, "demo", "--stay", "--speed", "2")) {
      page.open(demo.client, 1400, "light");
      page.await("#heater", "Heater on");
      Wait.until("a curve", () -> readout(1) > 0);
      double early = readout(1);
      String curve = page.picture("#curve-chart");
      String band = page.picture("#band-chart");
      Wait.until("a narrower band", () -> readout(1) < Math.min(0.7 * early, 2));
      assertThat(List.of(curve, band)).allMatch(picture -> picture.startsWith("data:image"));
      // The charts are drawn some frames after the figure changes.
      Wait.until("a new curve", () -> !page.picture("#curve-chart").equals(curve));
      Wait.until("a new band", () -> !page.picture("#band-chart").equals(band));

      page.click("#stop");
      page.await("#heater", "Heater off");
      page.await("#warnings", "The run was stopped early.");
      assertThat(demo.idle().get("heater_on").asInt()).isZero();
      String run = demo.client.get("/api/runs").json().at("/runs/0/run").asText();
      List<String> samples = Files.readAllLines(folder.resolve("runs/" + run + "/samples.csv"));
      JsonNode result = demo.client.get("/api/runs/" + run + "/result.json").json();
      assertThat(result.get("duration_s").asDouble()).isLessThan(100);
      double at = result.get("t_mid_c").asDouble();
      assertThat(readout(0)).isCloseTo(52 - 0.02 * at - 1e-5 * at * at, within(2 * readout(1)));

      String figure = page.text("#lambda");
      page.driver.navigate().refresh();
      page.await("#lambda", figure);
      assertThat(page.value("import('/assets/store.js').then(m => m.store.live.readings.length)"))
          .isEqualTo(Integer.toString(samples.size() - 1));

      page.await("#files", "All files");
      page.click("#files a[href$='run.zip']");
      Path saved = downloads.resolve(run + ".zip");
      Wait.until("the download", () -> Files.exists(saved) && Files.size(saved) > 0);
      try (ZipFile zip = new ZipFile(saved.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName).map(name -> name.replace(run + "/", "")))
            .contains("rig.toml", "samples.csv", "result.json", "lambda.csv", "report.html");
      }
      assertThat(page.complaints()).isEmpty();
    }
  }

  @Test
  void aPhoneRunsTheRigByKeyboardComparesRunsAndSeesTheLinkFail() throws IOException {
    try (Served rig = new Served(folder, "run", Served.rig(folder), "--wait", "--speed", "max")) {
      page.open(rig.client, 360, "dark");
      page.await("#phase", "Idle");
      press(Keys.TAB, Keys.ENTER);
      page.await("#runs li", "completed");
      page.await("#phase", "Idle");
      press(Keys.ENTER);
      page.await("#runs li + li", "completed");
      page.await("#runs li", "completed");
      press(Keys.TAB);
      assertThat(page.value("document.activeElement.id")).isEqualTo("stop");

      page.await("#sensors", Served.ODD_NAME);
      page.await("#temperature-chart .legend", Served.ODD_NAME);
      assertThat(page.value("document.querySelector('main img')")).isEqualTo("null");
      press(Keys.TAB, Keys.TAB, Keys.END); // Past the link to the runs.
      page.await("#curve-chart .legend", " ± ");

      String earlier = page.text("#runs li + li p");
      page.click("#runs li + li [aria-pressed]");
      page.await("#curve-chart .legend", earlier);
      assertThat(page.value("scrollY > 0 && document.elementFromPoint(330, 28).id"))
          .isEqualTo("stop");
      assertThat(page.value("document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo("true");
      page.click("#runs li + li button");
      page.await("#viewing", earlier);
      assertThat(readout(0)).isCloseTo(40, within(0.4));
      assertThat(page.complaints()).isEmpty();
    }
    page.await("#link", "Connection lost");
    assertThat(page.text("#heater")).isEqualTo("Heater unknown");
    page.click("#stop");
    page.await("#refusal", "Stop did not get through");
  }

  @Test
  void aRealHeaterStartsOnlyAfterSigningInAndConfirming() {
    String token = "0123456789abcdef";
    try (StandIn rig = new StandIn(0, Map.of(DashboardOptions.TOKEN_VARIABLE, token))) {
      page.open(rig.client, 800, "light");
      page.click("#token");
      press(token, Keys.ENTER);
      page.await("#health", "down");
      page.click("#start");
      page.await("#confirm", "Switch the heater on?");
      press(Keys.ENTER); // Cancel has the focus.
      page.click("#stop");
      Wait.until("the stop", () -> rig.stops.get() == 1);
      assertThat(rig.starts).hasValue(0);
      page.click("#start");
      page.click("#confirm .start");
      Wait.until("the start", () -> rig.starts.get() == 1);
    }
    page.await("#link", "LambdaRig has ended");
  }
}
