package io.lambdarig.solver.curve;

/**
 * A property p(T) = Σ coefficient(k)·basis(k, T), with T in °C. Being linear in its coefficients,
 * its derivative by coefficient k is the basis function k.
 */
public sealed interface PropertyCurve permits Polynomial, PiecewiseLinear {
  double at(double celsius);

  /** ∫p dT from 0 °C: Kirchhoff's variable for a conductivity, enthalpy for a heat capacity. */
  double integral(double celsius);

  /** The least value between two temperatures. */
  double minimum(double fromCelsius, double toCelsius);

  /** The greatest value between two temperatures. */
  double maximum(double fromCelsius, double toCelsius);

  /** The number of coefficients. */
  int size();

  double coefficient(int index);

  /** The same basis with other coefficients. */
  PropertyCurve withCoefficients(double[] coefficients);

  /** The basis function with this index, as a curve. */
  default PropertyCurve basis(int index) {
    double[] unit = new double[size()];
    unit[index] = 1;
    return withCoefficients(unit);
  }

  /** A copy of the coefficients. */
  default double[] coefficients() {
    double[] coefficients = new double[size()];
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] = coefficient(k);
    }
    return coefficients;
  }
}
