package io.lambdarig.app.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Main;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A rig file with a supply and a board of two sensors, and `emulate` playing them. */
public final class EmulatedBench implements AutoCloseable {
  private static final String RIG =
      """
      [specimen]
      thickness_m = 0.02
      heat_capacity_j_m3k = 3.8e6

      [heater]
      driver = "%s"
      port = "%s"
      resistance_ohm = 6
      max_voltage_v = 30
      area_m2 = 9e-4
      schedule = [[0, 2e4]]

      [[sensor]]
      name = "T1"
      depth_m = 0.001
      driver = "serial-lines"
      port = "board"
      field = 2

      [[sensor]]
      name = "T2"
      depth_m = 0.02
      driver = "serial-lines"
      field = 3

      [run]
      sample_period_s = 0.25
      duration_s = 120

      [limits]
      max_temperature_c = 150

      [simulator]
      conductivity_w_mk = 50
      initial_temperature_c = 21
      noise_k = 0.03
      """;

  public final Path rig;
  private final StringWriter log = new StringWriter();
  private final Thread emulator;

  /** A SCPI supply on a pseudo-terminal. */
  public EmulatedBench(Path folder, String... overrides) throws IOException {
    this(write(folder, "scpi", "supply"), List.of(overrides));
  }

  EmulatedBench(Path rig, List<String> overrides) {
    this.rig = rig;
    List<String> words = new ArrayList<>(List.of("emulate", rig.toString()));
    overrides.forEach(override -> words.add("--set=" + override));
    PrintWriter out = new PrintWriter(log);
    emulator = new Thread(() -> Main.run(out, out, words.toArray(String[]::new)));
    emulator.start();
    Wait.until("emulate", () -> log.toString().contains("ready\n") || !emulator.isAlive());
    assertThat(log.toString()).contains("ready\n");
  }

  public static Path write(Path folder, String driver, String port) throws IOException {
    return Files.writeString(folder.resolve("rig.toml"), RIG.formatted(driver, port));
  }

  public boolean wasEverOn() {
    return log.toString().lines().anyMatch(EmulatedBench::heats);
  }

  boolean isOn() {
    List<String> lines = log.toString().lines().filter(line -> line.contains(" heater ")).toList();
    return !lines.isEmpty() && heats(lines.get(lines.size() - 1));
  }

  private static boolean heats(String line) {
    return line.contains("heater on") && !line.endsWith(" 0.000 W");
  }

  @Override
  public void close() {
    emulator.interrupt();
    Wait.until("emulate to end", () -> !emulator.isAlive());
  }
}
