package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can reach nothing but 127.0.0.1. */
final class Browser implements AutoCloseable {
  /** With {@code -Dpictures=FOLDER}, each state that is checked is also saved there. */
  private static final String PICTURES = System.getProperty("pictures", "");

  private static final int PHONE_WIDTH = 375;

  final ChromeDriver driver;
  private int width;

  Browser(Path downloads) {
    ChromeOptions options = new ChromeOptions().setBinary(Needs.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-quic",
        "--no-first-run",
        "--no-proxy-server",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root without it.
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.ALL.getName()));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  /** Opens a rig's page on a screen of this width, in the "light" or the "dark" theme. */
  void open(Client rig, int width, String theme) {
    this.width = width;
    resize(width, 800);
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
    driver.get(rig.address());
  }

  private void resize(int pixelsWide, int pixelsHigh) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixelsWide, "height", pixelsHigh, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Holds the page as it is to axe-core's rules, and to the width of a phone. */
  void check(String state) throws IOException {
    if (value("typeof axe").equals("undefined")) {
      try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
        driver.executeScript(new String(axe.readAllBytes(), UTF_8));
      }
    }
    String violations =
        "axe.run({resultTypes: ['violations']}).then(found => found.violations.map(rule =>"
            + " rule.id + ' at ' + rule.nodes.map(node => node.target)).join('; '))";
    assertThat(value(violations)).as(state).isEmpty();
    for (int each : List.of(PHONE_WIDTH, width)) {
      resize(each, 800);
      assertThat(value("document.documentElement.scrollWidth <= innerWidth"))
          .as(state + " at " + each + " px")
          .isEqualTo("true");
      if (!PICTURES.isEmpty()) {
        save(Path.of(PICTURES, state + "-" + each + ".png"), each);
      }
    }
  }

  private void save(Path picture, int pixelsWide) throws IOException {
    if (value("document.querySelector('dialog[open]')").equals("null")) {
      resize(pixelsWide, Integer.parseInt(value("document.documentElement.scrollHeight")));
    }
    value("new Promise(drawn => setTimeout(drawn, 300))");
    Files.write(picture, driver.getScreenshotAs(OutputType.BYTES));
    resize(pixelsWide, 800);
  }

  /** Types or chooses values in a form, by its fields' names or ids. */
  void fill(String form, Map<String, String> values) {
    values.forEach(
        (name, text) -> {
          WebElement field =
              driver.findElement(By.cssSelector(form + " :is([name=" + name + "], #" + name + ")"));
          if (field.getTagName().equals("select")) {
            // The driver's click on an option sends no input event, unlike a person's.
            driver.executeScript(
                "arguments[0].value = arguments[1];"
                    + " arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
                field,
                text);
          } else {
            field.sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
          }
        });
  }

  /** Drags the pointer from one share of an element's width to another. */
  void dragAcross(String selector, double from, double to) {
    WebElement box = driver.findElement(By.cssSelector(selector));
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", box);
    int pixels = box.getSize().getWidth();
    new Actions(driver)
        .moveToElement(box, (int) ((from - 0.5) * pixels), 0)
        .clickAndHold()
        .moveByOffset((int) ((to - from) * pixels), 0)
        .release()
        .perform();
  }

  /** What an expression in the page gives, as text. */
  String value(String expression) {
    return String.valueOf(driver.executeScript("return " + expression));
  }

  /** The text that an element shows; none if it is hidden or absent. */
  String text(String selector) {
    return value(
        "[...document.querySelectorAll(`%s`)].find(one => one.checkVisibility())?.innerText ?? ''"
            .formatted(selector));
  }

  void await(String selector, String words) {
    Wait.until(selector + " to show " + words, () -> text(selector).contains(words));
  }

  void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** A chart's pixels. */
  String picture(String chart) {
    return value("document.querySelector('" + chart + " canvas')?.toDataURL()");
  }

  /** Errors and warnings since the last call. */
  List<LogEntry> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
