package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A supply whose output ramps, in real time. A reading that comes late on the ramp is a wrong
 * power, so this does not share its JVM's time with the other whole runs.
 */
@EnabledOnOs(OS.LINUX)
class RampingSupplyTest {
  @TempDir Path folder;

  /** The output ramps for half of the time that it is on, at the pace of 16 V in 1.5 s. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  @Execution(CONCURRENT)
  void aRampingSupplyIsLoggedAsMeasuredUpAndDown(double periodSeconds) throws Exception {
    QuickRig rig = new QuickRig(folder).write(SCPI, BOARD, "supply_ramp_v_s = 10.7");
    Files.writeString(
        rig.file(),
        Files.readString(rig.file())
            .replace("[[0, 1e5]]", "[[0, 0], [0.5, 1e5], [5.5, 0]]")
            .replace("[1.8, 0.003]", "1.8")
            .replace("'linear'", "'constant'")
            .replace("sample_period_s = 0.1", "sample_period_s = " + periodSeconds));
    try (Emulator emulator = new Emulator(rig.read(), line -> {})) {
      Invocation run = rig.run("run.duration_s=8");
      assertThat(run.succeeded().json().get("b1").asDouble()).isCloseTo(1.8, withinPercentage(1));
      assertThat(run.err()).doesNotContain("is asked");
    }
    List<double[]> rows = rig.loggedSecondsAndFlux();
    double joulesPerM2 = 0;
    for (int row = 1; row < rows.size(); row++) {
      joulesPerM2 += rows.get(row - 1)[1] * (rows.get(row)[0] - rows.get(row - 1)[0]);
    }
    // P = P₀·(t/τ)² lacks 2τ/3 on the way up and gives τ/3 on the way down, with τ = 20 V / 10.7
    // V/s.
    // The 5 % leaves room for a step that a busy machine makes 0.2 s late; the asked power is 14 %
    // off.
    assertThat(joulesPerM2).isCloseTo(1e5 * (5 - 20 / 10.7 / 3), withinPercentage(5));
    assertThat(rows).anyMatch(row -> row[0] > 5.6 && row[1] > 1e4 && row[1] < 5e4);
  }
}
