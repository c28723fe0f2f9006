package io.lambdarig.solver.curve;

import java.util.Arrays;

/** A table of values at knots: linear between them and level beyond the first and the last. */
public final class PiecewiseLinear implements PropertyCurve {
  private final double[] knotsCelsius;
  private final double[] values;
  private final double[] slopes;
  private final double[] integrals;

  private PiecewiseLinear(double[] knotsCelsius, double[] values) {
    this.knotsCelsius = knotsCelsius;
    this.values = values;
    slopes = new double[values.length];
    integrals = new double[values.length];
    for (int k = 1; k < values.length; k++) {
      double width = knotsCelsius[k] - knotsCelsius[k - 1];
      slopes[k - 1] = (values[k] - values[k - 1]) / width;
      integrals[k] = integrals[k - 1] + width * (values[k] + values[k - 1]) / 2;
    }
    double atZero = integral(0);
    for (int k = 0; k < values.length; k++) {
      integrals[k] -= atZero;
    }
  }

  /** From rising temperatures and the value at each. */
  public static PiecewiseLinear of(double[] knotsCelsius, double[] values) {
    if (knotsCelsius.length == 0 || knotsCelsius.length != values.length) {
      throw new IllegalArgumentException("Give one value for each temperature, and at least one.");
    }
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(knotsCelsius[k] + values[k])
          || (k > 0 && knotsCelsius[k] <= knotsCelsius[k - 1])) {
        throw new IllegalArgumentException(
            "Row "
                + (k + 1)
                + " of the table is out of order or not finite; list finite values"
                + " by rising temperature.");
      }
    }
    return new PiecewiseLinear(knotsCelsius.clone(), values.clone());
  }

  public double knotCelsius(int index) {
    return knotsCelsius[index];
  }

  @Override
  public double at(double celsius) {
    int k = segment(celsius);
    return values[k] + slopes[k] * Math.max(0, celsius - knotsCelsius[k]);
  }

  @Override
  public double integral(double celsius) {
    int k = segment(celsius);
    double past = celsius - knotsCelsius[k];
    return integrals[k] + past * (values[k] + 0.5 * slopes[k] * Math.max(0, past));
  }

  /** The last knot at or below this temperature, or the first knot. */
  private int segment(double celsius) {
    int found = Arrays.binarySearch(knotsCelsius, celsius);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  @Override
  public double minimum(double fromCelsius, double toCelsius) {
    return -extreme(-1, fromCelsius, toCelsius);
  }

  @Override
  public double maximum(double fromCelsius, double toCelsius) {
    return extreme(1, fromCelsius, toCelsius);
  }

  private double extreme(int sign, double fromCelsius, double toCelsius) {
    double most = Math.max(sign * at(fromCelsius), sign * at(toCelsius));
    for (int k = 0; k < values.length; k++) {
      if (knotsCelsius[k] > fromCelsius && knotsCelsius[k] < toCelsius) {
        most = Math.max(most, sign * values[k]);
      }
    }
    return most;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double coefficient(int index) {
    return values[index];
  }

  @Override
  public PiecewiseLinear withCoefficients(double[] coefficients) {
    return of(knotsCelsius, coefficients);
  }

  @Override
  public String toString() {
    return "PiecewiseLinear" + Arrays.toString(knotsCelsius) + Arrays.toString(values);
  }
}
