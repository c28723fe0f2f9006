package io.lambdarig.app.rig;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import io.lambdarig.app.cli.Figures;

/**
 * The numbers that a key accepts, both ends included.
 *
 * @param wanted completes "give …" in an error
 */
public record Range(double min, double max, String wanted) {
  /** Far beyond any real value, yet small enough that products of values stay finite. */
  private static final double HUGE = 1e15;

  public static final Range ANY = new Range(-HUGE, HUGE, "a number of ordinary size");
  public static final Range POSITIVE = new Range(1 / HUGE, HUGE, "a positive number");
  public static final Range NOT_NEGATIVE = new Range(0, HUGE, "zero or a positive number");
  public static final Range CELSIUS =
      new Range(ABSOLUTE_ZERO_CELSIUS, 10_000, "a temperature in °C, from -273.15 to 10000");

  public static Range between(double min, double max) {
    return new Range(
        min,
        max,
        "a number from " + Figures.significant(min, 15) + " to " + Figures.significant(max, 15));
  }

  boolean holds(double value) {
    return value >= min && value <= max;
  }
}
