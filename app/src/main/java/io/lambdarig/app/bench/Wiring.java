package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.Clock;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.sim.fault.FaultySpecimen;
import org.jspecify.annotations.Nullable;

/** What the instruments of one bench share. */
public final class Wiring {
  private final Rig rig;
  private final Clock clock;
  private @Nullable Specimen specimen;

  public Wiring(Rig rig, Clock clock) {
    this.rig = rig;
    this.clock = clock;
  }

  public Rig rig() {
    return rig;
  }

  public Clock clock() {
    return clock;
  }

  /** The faults that the rig file scripts. */
  public FaultScript faults() {
    return SimulatedFaults.read(rig);
  }

  /** The one simulated specimen, with its physical faults, made when first asked for. */
  Specimen specimen() {
    if (specimen == null) {
      specimen = new FaultySpecimen(Simulation.of(rig).specimen(clock::nanos), faults());
    }
    return specimen;
  }
}
