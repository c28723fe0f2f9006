package io.lambdarig.sim.serial;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.sim.fault.FaultScript;

/** The specimen's probes as an instrument's terminals meet them. */
public record Junctions(Specimen specimen, FaultScript faults) {
  /** The probe's temperature, or NaN while its circuit is open or shorted. */
  double celsius(int sensor) {
    double now = specimen.seconds();
    boolean broken =
        faults.active(Kind.OPEN, sensor, now) || faults.active(Kind.SHORT, sensor, now);
    return broken ? Double.NaN : specimen.celsius(sensor);
  }
}
