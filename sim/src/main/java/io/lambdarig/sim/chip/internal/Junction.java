package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.chip.ThermocoupleLaw;

/**
 * A thermocouple on the specimen, wired to a chip.
 *
 * @param type its letter, which the chip may be set to disagree with
 */
public record Junction(Specimen specimen, int sensor, char type, ThermocoupleLaw law) {
  public static final double COLD_CELSIUS = 25;

  /** The voltage at the chip's terminals; NaN beyond the type's range. */
  public double millivolts() {
    return law.millivolts(type, specimen.celsius(sensor)) - law.millivolts(type, COLD_CELSIUS);
  }

  /** What a chip that is set to this type makes of a voltage. */
  public double linearised(char setType, double millivolts) {
    return law.celsius(setType, millivolts + law.millivolts(setType, COLD_CELSIUS));
  }
}
