package io.lambdarig.sim.specimen;

import java.util.Arrays;

/** A material property against temperature in °C: quadratic in pieces, and level beyond them. */
public final class Property {
  /** A polynomial levels off where it has fallen to this share of its starting value. */
  private static final double FLOOR = 1e-3;

  private final double lowestCelsius;
  private final double highestCelsius;
  private final double[] knots;
  private final double[] values;
  private final double[] slopes;
  private final double[] integrals;
  private final double curvature;

  private Property(
      double lowestCelsius,
      double highestCelsius,
      double[] knots,
      double[] values,
      double[] slopes,
      double curvature) {
    this.lowestCelsius = lowestCelsius;
    this.highestCelsius = highestCelsius;
    this.knots = knots;
    this.values = values;
    this.slopes = slopes;
    this.curvature = curvature;
    integrals = new double[knots.length];
    for (int k = 1; k < knots.length; k++) {
      integrals[k] = integrals[k - 1] + (knots[k] - knots[k - 1]) * (values[k] + values[k - 1]) / 2;
    }
  }

  /** b1 + b2·T + b3·T², from its first one to three coefficients. */
  public static Property polynomial(double... b) {
    if (b.length < 1 || b.length > 3) {
      throw new IllegalArgumentException("Give one to three coefficients, not " + b.length + ".");
    }
    double[] all = Arrays.copyOf(b, 3);
    return new Property(
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        new double[] {0},
        new double[] {all[0]},
        new double[] {all[1]},
        all[2]);
  }

  /** Linear between rising temperatures. */
  public static Property table(double[] celsius, double[] values) {
    if (celsius.length == 0 || celsius.length != values.length) {
      throw new IllegalArgumentException("Give a value for each temperature of the table.");
    }
    double[] slopes = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      if (!(values[k] > 0) || (k > 0 && !(celsius[k] > celsius[k - 1]))) {
        throw new IllegalArgumentException("List positive values by rising temperature.");
      }
      if (k > 0) {
        slopes[k - 1] = (values[k] - values[k - 1]) / (celsius[k] - celsius[k - 1]);
      }
    }
    return new Property(
        celsius[0], Double.POSITIVE_INFINITY, celsius.clone(), values.clone(), slopes, 0);
  }

  /**
   * This curve, levelled off on either side of a temperature before it reaches zero. A stuck heater
   * can then drive the specimen past the range that its polynomial was meant for.
   */
  Property positiveAround(double celsius) {
    if (knots.length > 1) {
      return this;
    }
    double constant = values[0] - FLOOR * at(celsius);
    double root = Math.sqrt(slopes[0] * slopes[0] - 4 * curvature * constant);
    double q = -(slopes[0] + Math.copySign(root, slopes[0])) / 2;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (double crossing : new double[] {q / curvature, constant / q}) { // NaN where there is none.
      if (crossing > celsius) {
        highest = Math.min(highest, crossing);
      } else if (crossing < celsius) {
        lowest = Math.max(lowest, crossing);
      }
    }
    return new Property(lowest, highest, knots, values, slopes, curvature);
  }

  /** Whether {@link #positiveAround} has changed the curve at this temperature. */
  boolean isLevelled(double celsius) {
    return knots.length == 1 && (celsius < lowestCelsius || celsius > highestCelsius);
  }

  boolean isTableOrConstant() {
    return knots.length > 1 || (slopes[0] == 0 && curvature == 0);
  }

  Property plus(double constant) {
    double[] raised = Arrays.stream(values).map(value -> value + constant).toArray();
    return new Property(lowestCelsius, highestCelsius, knots, raised, slopes, curvature);
  }

  double at(double celsius) {
    int k = piece(knots, celsius);
    double x = clamp(celsius) - knots[k];
    return values[k] + x * (slopes[k] + x * curvature);
  }

  /** ∫ dT from the first knot: Kirchhoff's variable, or the enthalpy. */
  double integral(double celsius) {
    int k = piece(knots, celsius);
    double inside = clamp(celsius);
    double x = inside - knots[k];
    return integrals[k]
        + x * (values[k] + x * (slopes[k] * 0.5 + x * curvature * (1.0 / 3)))
        + (celsius - inside) * (values[k] + x * (slopes[k] + x * curvature));
  }

  /** The inverse of {@link #integral}, for a table or a constant. */
  double celsiusOf(double integral) {
    int k = piece(integrals, integral);
    double rest = integral - integrals[k];
    if (slopes[k] == 0 || rest < 0) {
      return knots[k] + rest / values[k];
    }
    return knots[k]
        + 2 * rest / (values[k] + Math.sqrt(values[k] * values[k] + 2 * slopes[k] * rest));
  }

  private double clamp(double celsius) {
    return celsius < lowestCelsius
        ? lowestCelsius
        : celsius > highestCelsius ? highestCelsius : celsius;
  }

  private static int piece(double[] starts, double value) {
    if (starts.length == 1) {
      return 0;
    }
    int found = Arrays.binarySearch(starts, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
