package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.app.bench.SteppedRun;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.run.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A supply whose output ramps, at the pace of 16 V in 1.5 s. */
class RampingSupplyTest {
  private static final double VOLTS_PER_SECOND = 10.7;

  @TempDir Path folder;

  /** In virtual time, since an emulated supply that is kept waiting ramps late. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  void aRampingSupplyIsLoggedAsMeasuredUpAndDown(double periodSeconds) throws IOException {
    QuickRig quick = new QuickRig(folder).write(SCPI, BOARD, "");
    Rig rig =
        quick.read(
            "heater.schedule=[[0, 0], [0.5, 1e5], [5.5, 0]]",
            "simulator.conductivity_w_mk=1.8",
            "identify.conductivity=constant",
            "run.duration_s=8",
            "run.sample_period_s=" + periodSeconds);
    Outcome outcome = SteppedRun.of(rig, SteppedSupply.bench(rig, VOLTS_PER_SECOND), quick.runs());

    assertThat(outcome.fault()).isEmpty();
    var found = outcome.measurement().orElseThrow().estimate().conductivity().orElseThrow();
    assertThat(found.curve().at(70)).isCloseTo(1.8, withinPercentage(1));
    List<double[]> rows = quick.loggedSecondsAndFlux();
    double joulesPerM2 = 0;
    for (int row = 1; row < rows.size(); row++) {
      joulesPerM2 += rows.get(row - 1)[1] * (rows.get(row)[0] - rows.get(row - 1)[0]);
    }
    // P = P₀·(t/τ)² lacks 2τ/3 on the way up and gives τ/3 on the way down. The power that was
    // asked for is 14 % more.
    double rampSeconds = 20 / VOLTS_PER_SECOND;
    assertThat(joulesPerM2).isCloseTo(1e5 * (5 - rampSeconds / 3), withinPercentage(2));
    assertThat(rows).anyMatch(row -> row[0] > 5.6 && row[1] > 1e4 && row[1] < 5e4);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theRunCommandFollowsAnEmulatedRampWithoutComplaint() throws IOException {
    QuickRig rig = new QuickRig(folder).write(SCPI, BOARD, "supply_ramp_v_s = " + VOLTS_PER_SECOND);
    try (Emulator emulator = new Emulator(rig.read(), line -> {})) {
      assertThat(rig.run("heater.schedule=[[0, 1e5], [4.5, 0]]").succeeded().err())
          .doesNotContain("is asked");
    }
    assertThat(rig.loggedSecondsAndFlux())
        .as("a power on the way down")
        .anyMatch(row -> row[0] > 4.5 && row[1] > 0 && row[1] < 9e4);
  }
}
