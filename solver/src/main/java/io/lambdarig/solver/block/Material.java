package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.PiecewiseLinear;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * C(T) and K(T), linear between the same knots, laid out for the sweeps. Its coefficients are C at
 * each knot and then K at each knot. A field never leaves the range of its surface and its start,
 * which the knots span.
 */
final class Material {
  private static final int BUCKETS_PER_KNOT = 32;

  final double[] knotsCelsius;
  final double[] capacity;
  final double[] conductivity;

  /** By segment. */
  final double[] capacitySlope;

  final double[] conductivitySlope;
  final double[] perKelvin;

  /** The segment in which each of many equal parts of the range begins. */
  private final int[] buckets;

  private final double bucketsPerKelvin;

  Material(double[] knotsCelsius, double[] coefficients) {
    int knots = knotsCelsius.length;
    this.knotsCelsius = knotsCelsius;
    capacity = Arrays.copyOfRange(coefficients, 0, knots);
    conductivity = Arrays.copyOfRange(coefficients, knots, 2 * knots);
    perKelvin = new double[knots - 1];
    capacitySlope = new double[knots - 1];
    conductivitySlope = new double[knots - 1];
    for (int k = 0; k < knots - 1; k++) {
      perKelvin[k] = 1 / (knotsCelsius[k + 1] - knotsCelsius[k]);
      capacitySlope[k] = (capacity[k + 1] - capacity[k]) * perKelvin[k];
      conductivitySlope[k] = (conductivity[k + 1] - conductivity[k]) * perKelvin[k];
    }
    buckets = new int[BUCKETS_PER_KNOT * knots];
    bucketsPerKelvin = buckets.length / spanKelvin();
    for (int k = 1; k < buckets.length; k++) {
      buckets[k] = onwards(buckets[k - 1], knotsCelsius[0] + k / bucketsPerKelvin);
    }
  }

  /** Two curves, sampled at the knots. */
  static Material of(
      double[] knotsCelsius, DoubleUnaryOperator capacity, DoubleUnaryOperator conductivity) {
    int knots = knotsCelsius.length;
    double[] coefficients = new double[2 * knots];
    Arrays.setAll(
        coefficients,
        k -> (k < knots ? capacity : conductivity).applyAsDouble(knotsCelsius[k % knots]));
    return new Material(knotsCelsius, coefficients);
  }

  PiecewiseLinear capacityCurve() {
    return PiecewiseLinear.of(knotsCelsius, capacity);
  }

  PiecewiseLinear conductivityCurve() {
    return PiecewiseLinear.of(knotsCelsius, conductivity);
  }

  int knots() {
    return knotsCelsius.length;
  }

  double spanKelvin() {
    return knotsCelsius[knots() - 1] - knotsCelsius[0];
  }

  /** The segment that holds a temperature, or the nearest. */
  int segment(double celsius) {
    int bucket = (int) ((celsius - knotsCelsius[0]) * bucketsPerKelvin);
    return onwards(buckets[Math.max(0, Math.min(buckets.length - 1, bucket))], celsius);
  }

  private int onwards(int from, double celsius) {
    int segment = from;
    while (celsius >= knotsCelsius[segment + 1] && segment < perKelvin.length - 1) {
      segment++;
    }
    return segment;
  }
}
