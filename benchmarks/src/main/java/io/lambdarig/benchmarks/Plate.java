package io.lambdarig.benchmarks;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.slab.Recording;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** The steel-plate case, with as many samples as are wanted. */
final class Plate {
  static final Rig RIG = SharedCase.named("steel-plate").rig();

  private Plate() {}

  /** Its run, simulated with this many samples. */
  static Recording sampled(int samples) {
    AtomicLong nanos = new AtomicLong();
    SimulatedSpecimen specimen = Simulation.of(RIG).specimen(nanos::get);
    double flux = RIG.slab().schedule().wattsPerM2(0);
    specimen.heat(flux);
    double[] celsius = new double[RIG.slab().sensors().size()];
    Recording recording = new Recording(celsius.length);
    for (int row = 0; row <= samples; row++) {
      double seconds = RIG.durationSeconds().orElseThrow() * row / samples;
      nanos.set(Math.round(seconds * 1e9));
      Arrays.setAll(celsius, specimen::celsius);
      recording.add(seconds, flux, celsius);
    }
    return recording;
  }
}
