package io.lambdarig.solver.slab;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

/** Range checks for the slab's records. Each is written so that NaN fails too. */
final class Require {

  private Require() {}

  static void that(boolean holds, String name, Object value, String remedy) {
    if (!holds) {
      throw new IllegalArgumentException(name + " is " + value + "; " + remedy + ".");
    }
  }

  static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, value, "give a positive number");
  }

  static void notNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name, value, "give zero or a positive number");
  }

  static void temperature(String name, double celsius) {
    that(
        celsius >= ABSOLUTE_ZERO_CELSIUS && Double.isFinite(celsius),
        name,
        celsius,
        "give a temperature in °C above absolute zero");
  }
}
