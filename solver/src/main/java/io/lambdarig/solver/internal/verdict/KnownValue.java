package io.lambdarig.solver.internal.verdict;

import io.lambdarig.solver.curve.TemperatureRange;

/**
 * A value from elsewhere that sets the scale of a curve. The readings give the curve's shape only
 * where the body was, so they cannot carry a value in from other temperatures.
 */
public final class KnownValue {
  /** Over this share of the span, a curve's end is as good a guide as its inside. */
  private static final double MOST_REACH = 0.1;

  private KnownValue() {}

  /** Whether it is too far from the measured temperatures to be used. */
  public static boolean isOutside(double knownAtCelsius, TemperatureRange measured) {
    return Math.abs(knownAtCelsius - measured.clamp(knownAtCelsius))
        > MOST_REACH * measured.spanKelvin();
  }
}
