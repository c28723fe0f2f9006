package io.lambdarig.app.web;

import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can reach nothing but 127.0.0.1. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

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
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
    driver.get(rig.address());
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
