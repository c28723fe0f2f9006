package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A property that is linear between knots and level beyond them, laid out for the sweeps. */
final class Table {
  private static final int BUCKETS_PER_KNOT = 32;

  /** A smooth curve is followed to about a millionth by this many segments. */
  private static final int SMOOTH_SEGMENTS = 2000;

  final double[] knotsCelsius;
  final double[] values;

  /** By segment. */
  final double[] slopes;

  private final double[] perKelvin;

  /** From the first knot to each. */
  private final double[] integrals;

  /** The segment in which each of many equal parts of the range begins. */
  private final int[] buckets;

  private final double bucketsPerKelvin;
  private final double firstCelsius;
  private final double lastCelsius;

  Table(double[] knotsCelsius, double[] values) {
    int segments = knotsCelsius.length - 1;
    this.knotsCelsius = knotsCelsius;
    this.values = values;
    firstCelsius = knotsCelsius[0];
    lastCelsius = knotsCelsius[segments];
    perKelvin = new double[segments];
    slopes = new double[segments];
    integrals = new double[segments + 1];
    for (int k = 0; k < segments; k++) {
      perKelvin[k] = 1 / (knotsCelsius[k + 1] - knotsCelsius[k]);
      slopes[k] = (values[k + 1] - values[k]) * perKelvin[k];
      integrals[k + 1] = integrals[k] + (values[k] + values[k + 1]) / 2 / perKelvin[k];
    }
    buckets = new int[BUCKETS_PER_KNOT * knotsCelsius.length];
    bucketsPerKelvin = buckets.length / spanKelvin();
    for (int k = 1; k < buckets.length; k++) {
      buckets[k] = onwards(buckets[k - 1], firstCelsius + k / bucketsPerKelvin);
    }
  }

  static Table sampled(double[] knotsCelsius, DoubleUnaryOperator curve) {
    return new Table(knotsCelsius, Arrays.stream(knotsCelsius).map(curve).toArray());
  }

  /** Any curve, finely sampled between two temperatures. */
  static Table smooth(double fromCelsius, double toCelsius, DoubleUnaryOperator curve) {
    double[] knots = new double[SMOOTH_SEGMENTS + 1];
    Arrays.setAll(knots, k -> fromCelsius + (toCelsius - fromCelsius) * k / SMOOTH_SEGMENTS);
    return sampled(knots, curve);
  }

  /** A table row for row, or another curve between two temperatures. */
  static Table of(PropertyCurve curve, double fromCelsius, double toCelsius) {
    if (curve.size() == 1) {
      return sampled(new double[] {fromCelsius, toCelsius}, curve::at);
    }
    if (curve instanceof PiecewiseLinear rows) {
      double[] knots = new double[rows.size()];
      Arrays.setAll(knots, rows::knotCelsius);
      return new Table(knots, rows.coefficients());
    }
    return smooth(fromCelsius, toCelsius, curve::at);
  }

  int knots() {
    return knotsCelsius.length;
  }

  double spanKelvin() {
    return lastCelsius - firstCelsius;
  }

  /** The nearest temperature from the first knot to the last. */
  double within(double celsius) {
    return celsius > lastCelsius ? lastCelsius : celsius < firstCelsius ? firstCelsius : celsius;
  }

  /** The segment that holds a temperature, or the nearest. */
  int segment(double celsius) {
    int bucket = (int) ((celsius - firstCelsius) * bucketsPerKelvin);
    return onwards(buckets[Math.max(0, Math.min(buckets.length - 1, bucket))], celsius);
  }

  private int onwards(int from, double celsius) {
    int segment = from;
    while (celsius >= knotsCelsius[segment + 1] && segment < slopes.length - 1) {
      segment++;
    }
    return segment;
  }

  double at(double celsius) {
    return at(segment(celsius), celsius);
  }

  double at(int segment, double celsius) {
    return values[segment] + slopes[segment] * (within(celsius) - knotsCelsius[segment]);
  }

  /** From the first knot to a temperature at which the segment and the value are known. */
  double integral(int segment, double celsius, double value) {
    double inside = within(celsius);
    return integrals[segment]
        + (values[segment] + value) / 2 * (inside - knotsCelsius[segment])
        + value * (celsius - inside);
  }

  /** The temperature up to which the integral has this value. */
  double celsiusOf(double integral) {
    int found = Arrays.binarySearch(integrals, integral);
    int knot = Math.max(0, found >= 0 ? found : -found - 2);
    double rest = integral - integrals[knot];
    double slope = rest < 0 || knot == slopes.length ? 0 : slopes[knot];
    double end = Math.sqrt(Math.max(0, values[knot] * values[knot] + 2 * slope * rest));
    return knotsCelsius[knot] + 2 * rest / (values[knot] + end);
  }

  /** Adds an amount times the derivative of the value by each knot, of which the first is given. */
  void addDerivative(double[] into, int first, int segment, double celsius, double amount) {
    double share = (within(celsius) - knotsCelsius[segment]) * perKelvin[segment];
    into[first + segment] += amount * (1 - share);
    into[first + segment + 1] += amount * share;
  }

  /** The same for the integral between two temperatures, with the knots first in the array. */
  void addIntegralDerivative(double[] into, double fromCelsius, double toCelsius, double amount) {
    boolean rising = toCelsius > fromCelsius;
    double low = rising ? fromCelsius : toCelsius;
    double high = rising ? toCelsius : fromCelsius;
    double signed = rising ? amount : -amount;
    if (low < firstCelsius || high > lastCelsius) {
      into[0] += signed * Math.max(0, Math.min(high, firstCelsius) - low);
      into[slopes.length] += signed * Math.max(0, high - Math.max(low, lastCelsius));
      low = within(low);
      high = within(high);
    }
    for (int segment = segment(low); low < high; segment++) {
      double end = high < knotsCelsius[segment + 1] ? high : knotsCelsius[segment + 1];
      addDerivative(into, 0, segment, (low + end) / 2, signed * (end - low));
      low = end;
    }
  }
}
