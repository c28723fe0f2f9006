package io.lambdarig.app.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvenStartTest {
  private static final Path RIG = Needs.root().resolve("examples/practice.toml");

  @TempDir Path folder;

  private Path log(int seed, String... overrides) {
    Path log = folder.resolve(seed + ".csv");
    Invocation.overriding(
            List.of("simulate", RIG, "--out", log, "--set=simulator.seed=" + seed), overrides)
        .succeeded();
    return log;
  }

  @Test
  void aCalibratedSeriesIsToldOfAnUnevenStartOnlyIfItHadOne() {
    Path file = folder.resolve("bench.cal.toml");
    Invocation.overriding(
            List.of("calibrate", RIG, log(1), "--out", file),
            "specimen.conductivity_w_mk=0.18",
            "uncertainty.specimen.conductivity_scale=0.01")
        .succeeded();
    String calibrated = "calibration='" + file + "'";

    // With these seeds, noise alone puts two start terms of 0.04 K beyond two sigma.
    assertThat(
            Invocation.overriding(List.of("fit", RIG, log(2), log(3), log(4), "--json"), calibrated)
                .succeeded()
                .out())
        .doesNotContain("not uniform");

    Path warm = log(5, "simulator.earlier_heating=[[-200, 150], [-30, 0]]");
    assertThat(
            Invocation.overriding(List.of("fit", RIG, warm, "--json"), calibrated)
                .succeeded()
                .out())
        .contains("the start was not uniform");
  }
}
