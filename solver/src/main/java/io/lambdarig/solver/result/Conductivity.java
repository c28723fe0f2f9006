package io.lambdarig.solver.result;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * An identified λ(T) in W/(m·K).
 *
 * @param covariance of the curve's coefficients, from the fit alone
 * @param range where readings support the curve
 * @param points the curve at the range's ends and at round temperatures between them
 * @param coefficientsU95 for a polynomial, half of each coefficient's 95 % interval, with all that
 *     the band includes; empty if that is not known
 */
public record Conductivity(
    PropertyCurve curve,
    List<List<Double>> covariance,
    TemperatureRange range,
    List<Point> points,
    List<Double> coefficientsU95) {

  /**
   * λ at one temperature.
   *
   * @param sigmaWattsPerMK the fit's own standard uncertainty
   * @param u95WattsPerMK half the width of the 95 % interval, stated uncertainties included
   */
  public record Point(
      double celsius, double wattsPerMK, double sigmaWattsPerMK, double u95WattsPerMK) {}

  public Conductivity {
    covariance = covariance.stream().map(List::copyOf).toList();
    points = List.copyOf(points);
    coefficientsU95 = List.copyOf(coefficientsU95);
  }

  /** With only the fit's own uncertainty of the coefficients. */
  public Conductivity(
      PropertyCurve curve,
      List<List<Double>> covariance,
      TemperatureRange range,
      List<Point> points) {
    this(curve, covariance, range, points, List.of());
  }

  /**
   * The greatest error bar as a fraction of λ, over the wanted temperatures that the curve covers,
   * or at its nearest end if it covers none.
   */
  public double worstShare(TemperatureRange wanted, ToDoubleFunction<Point> bar) {
    double from = range.clamp(wanted.minCelsius());
    double to = range.clamp(wanted.maxCelsius());
    return points.stream()
        .filter(point -> point.celsius() >= from && point.celsius() <= to)
        .mapToDouble(point -> bar.applyAsDouble(point) / Math.abs(point.wattsPerMK()))
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The standard uncertainty of the curve's coefficient with this index. */
  public double sigma(int coefficient) {
    return Math.sqrt(covariance.get(coefficient).get(coefficient));
  }
}
