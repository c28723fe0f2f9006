package io.lambdarig.sim.chip;

/** The voltage of each letter type against temperature, with the cold junction at 0 °C. */
public interface ThermocoupleLaw {
  /** NaN outside the type's range. */
  double millivolts(char type, double celsius);

  /** NaN outside the type's range. */
  double celsius(char type, double millivolts);
}
