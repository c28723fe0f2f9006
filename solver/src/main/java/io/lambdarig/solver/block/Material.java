package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What a solution depends on and a fit may move. Its coefficients are c at each of its knots,
 * unless c is given whole; then λ at each of its knots; then the extras, such as h.
 */
final class Material {
  final Table capacity;
  final Table conductivity;
  final double[] extras;

  /** Where λ's coefficients begin: 0 if c is given whole. */
  final int firstConductivity;

  final int firstExtra;

  Material(Table capacity, boolean capacityGiven, Table conductivity, double[] extras) {
    this.capacity = capacity;
    this.conductivity = conductivity;
    this.extras = extras;
    firstConductivity = capacityGiven ? 0 : capacity.knots();
    firstExtra = firstConductivity + conductivity.knots();
  }

  /** With c and λ on the same knots. */
  Material(double[] knotsCelsius, double[] coefficients) {
    this(
        part(knotsCelsius, coefficients, 0),
        false,
        part(knotsCelsius, coefficients, knotsCelsius.length),
        Arrays.copyOfRange(coefficients, 2 * knotsCelsius.length, coefficients.length));
  }

  /** With c given whole. */
  Material(Table capacity, double[] knotsCelsius, double[] coefficients) {
    this(
        capacity,
        true,
        part(knotsCelsius, coefficients, 0),
        Arrays.copyOfRange(coefficients, knotsCelsius.length, coefficients.length));
  }

  private static Table part(double[] knotsCelsius, double[] coefficients, int first) {
    return new Table(
        knotsCelsius, Arrays.copyOfRange(coefficients, first, first + knotsCelsius.length));
  }

  /** Two curves, sampled at the knots. */
  static Material of(
      double[] knotsCelsius,
      DoubleUnaryOperator capacity,
      DoubleUnaryOperator conductivity,
      double... extras) {
    return new Material(
        Table.sampled(knotsCelsius, capacity),
        false,
        Table.sampled(knotsCelsius, conductivity),
        extras);
  }

  /** Whether c is among the coefficients, and so on the same knots as λ. */
  boolean seeksCapacity() {
    return firstConductivity > 0;
  }

  int coefficients() {
    return firstExtra + extras.length;
  }

  double spanKelvin() {
    return conductivity.spanKelvin();
  }
}
