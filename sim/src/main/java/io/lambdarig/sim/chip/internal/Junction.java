package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.Specimen;

/**
 * A thermocouple on the specimen, wired to a chip.
 *
 * @param type its letter, which the chip may be set to disagree with
 */
public record Junction(
    Specimen specimen, int sensor, char type, Conversion toMillivolts, Conversion toCelsius) {
  /** One direction of a letter type's law, with the cold junction at 0 °C; NaN out of range. */
  @FunctionalInterface
  public interface Conversion {
    double of(char type, double value);
  }

  public static final double COLD_CELSIUS = 25;

  /** The voltage at the chip's terminals; NaN beyond the type's range. */
  public double millivolts() {
    return toMillivolts.of(type, specimen.celsius(sensor)) - toMillivolts.of(type, COLD_CELSIUS);
  }

  /** What a chip that is set to this type makes of a voltage. */
  public double linearised(char setType, double millivolts) {
    return toCelsius.of(setType, millivolts + toMillivolts.of(setType, COLD_CELSIUS));
  }
}
