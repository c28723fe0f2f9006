package io.lambdarig.sim.internal;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import java.util.List;

/**
 * A probe on the specimen, and its table in the rig file.
 *
 * @param sensor its index in the rig
 */
public record Probe(int sensor, Setup keys, Specimen specimen, FaultScript faults) {
  private static final double ZERO_CELSIUS_KELVIN = 273.15;

  public boolean has(Fault.Kind kind) {
    return faults.active(kind, sensor, specimen.seconds());
  }

  /** Its temperature, or NaN while its circuit is open or shorted. */
  public double celsius() {
    return has(Fault.Kind.OPEN) || has(Fault.Kind.SHORT) ? Double.NaN : specimen.celsius(sensor);
  }

  /** Whether the keys name a resistive probe. */
  public boolean isResistive() {
    return keys.has("rtd") || keys.has("steinhart_hart") || keys.has("beta_k");
  }

  /** The resistance of such a probe; infinity while it is open. */
  public double ohms() {
    double t = celsius();
    if (Double.isNaN(t)) {
      return has(Fault.Kind.OPEN) ? Double.POSITIVE_INFINITY : 0;
    }
    if (keys.has("rtd")) {
      double cubic = t < 0 ? -4.183e-12 * (t - 100) * t * t * t : 0;
      return Double.parseDouble(keys.text("rtd", "").replaceAll("\\D", ""))
          * (1 + 3.9083e-3 * t - 5.775e-7 * t * t + cubic);
    }
    double inverse = 1 / (t + ZERO_CELSIUS_KELVIN);
    if (keys.has("beta_k")) {
      return keys.value("r25_ohm", 0)
          * Math.exp(keys.value("beta_k", 0) * (inverse - 1 / (25 + ZERO_CELSIUS_KELVIN)));
    }
    // Steinhart and Hart's 1/T rises with ln R, so halving finds it.
    List<Double> abc = keys.numbers("steinhart_hart");
    double log = 10;
    for (double step = 5; step > 1e-10; step /= 2) {
      log += abc.get(0) + abc.get(1) * log + abc.get(2) * log * log * log < inverse ? step : -step;
    }
    return Math.exp(log);
  }
}
