package io.lambdarig.sim.fault;

import java.util.List;

/** The faults of one simulation. */
public record FaultScript(List<Fault> faults) {
  public FaultScript {
    faults = List.copyOf(faults);
  }

  /** Whether this sensor, or {@link Fault#HEATER}, has such a fault at this time. */
  public boolean active(Fault.Kind kind, int sensor, double seconds) {
    for (Fault fault : faults) {
      if (fault.kind() == kind && fault.sensor() == sensor && fault.activeAt(seconds)) {
        return true;
      }
    }
    return false;
  }
}
