package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** On a cold plate a good conductor hardly warms, so only the noise sets what counts as a rise. */
class NoiseIsNoRiseTest {
  private static final double FLUX = 1e5;
  private static final Slab ON_A_COLD_PLATE =
      new Slab(
          0.002,
          Polynomial.of(4e5),
          OptionalDouble.of(20),
          OptionalDouble.empty(),
          0,
          Face.INSULATED,
          Face.held(20, 0),
          1,
          FluxSchedule.of(new double[] {0}, new double[] {FLUX}),
          List.of(
              new Sensor("T1", 0, OptionalDouble.empty(), 0, 0),
              new Sensor("T2", 0.0012, OptionalDouble.empty(), 0, 0)));

  @Test
  void aDeadHeaterTripsWhateverTheNoiseDoes() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      assertThatThrownBy(() -> readNoiseForAMinute(random), "seed %d", seed)
          .hasMessageContaining("Heating with no rise");
    }
  }

  private static void readNoiseForAMinute(Random random) throws Trip {
    List<Trace> traces = ON_A_COLD_PLATE.sensors().stream().map(Trace::new).toList();
    Heating heating = new Heating();
    ExpectedRise expected = new ExpectedRise(ON_A_COLD_PLATE, heating, Optional.empty());
    ProbeCheck probes =
        new ProbeCheck(ON_A_COLD_PLATE, traces, heating, expected, (kind, message) -> {});
    RiseCheck check = new RiseCheck(ON_A_COLD_PLATE, traces, heating, expected, probes);
    for (int turn = 0; turn <= 600; turn++) {
      traces.forEach(trace -> trace.add(20 + 0.05 * random.nextGaussian()));
      heating.set(FLUX, FLUX, turn / 10.0);
      check.judge(turn / 10.0);
    }
  }
}
