package io.lambdarig.device.pi;

import java.util.Optional;

/**
 * A resistive heater on a fixed supply.
 *
 * @param ohms its resistance when cold
 * @param meter what measures its power, if anything does
 */
public record HeatingElement(double supplyVolts, double ohms, Optional<PowerMeter> meter) {
  public HeatingElement {
    if (!(supplyVolts > 0 && ohms > 0 && Double.isFinite(supplyVolts * ohms))) {
      throw new IllegalArgumentException(
          "The element has " + supplyVolts + " V and " + ohms + " Ω; give positive values.");
    }
  }

  /** The power with the switch closed, V²/R. */
  double fullWatts() {
    return supplyVolts * supplyVolts / ohms;
  }
}
