package io.lambdarig.app.fit;

import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A polymer plate's rig file in a folder, and logs and runs of it. Its λ is 0.2 + 4e-4·T. */
final class Plates {
  private static final String RIG =
      """
      id = "plate"
      specimen = {thickness_m = 0.008, heat_capacity_j_m3k = 1.7e6}
      back.convection_w_m2k = 10
      heater = {area_m2 = 0.01, schedule = [[0, 0], [20, 600], [600, 0]]}
      sensor = [{name = "front", depth_m = 0}, {name = "back", depth_m = 0.008}]
      identify.conductivity = "linear"
      run = {duration_s = 800, sample_period_s = 4}
      simulator = {conductivity_w_mk = [0.2, 4e-4], noise_k = 0.03}
      """;

  final Path rig;
  private final Path folder;
  private int made;

  Plates(Path folder) throws IOException {
    this.folder = folder;
    rig = Files.writeString(folder.resolve("plate.toml"), RIG);
  }

  static double lambda(double celsius) {
    return 0.2 + 4e-4 * celsius;
  }

  /** Each has its own noise. */
  Path log(String... overrides) {
    Path log = folder.resolve("log" + ++made + ".csv");
    Invocation.overriding(
            List.of("simulate", rig, "--out", log, "--set=simulator.seed=" + made), overrides)
        .succeeded();
    return log;
  }

  /** A live run's folder. */
  Path run(String... overrides) throws IOException {
    Path runs = folder.resolve("runs" + ++made);
    Invocation.overriding(
            List.of(
                "run",
                rig,
                "--speed=max",
                "--no-dashboard",
                "--runs",
                runs,
                "--set=simulator.seed=" + made),
            overrides)
        .succeeded();
    try (var inside = Files.list(runs)) {
      return inside.findFirst().orElseThrow();
    }
  }
}
