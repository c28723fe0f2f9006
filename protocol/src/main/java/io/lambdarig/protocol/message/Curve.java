package io.lambdarig.protocol.message;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An identified λ(T) in W/(m·K): a polynomial, or a table that is linear between its knots.
 *
 * @param coefficients b1 and, where estimated, b2 to b4; for a table, λ at each knot
 * @param knotsCelsius empty for a polynomial
 * @param covariance of the coefficients, from the fit alone
 * @param points the curve between the temperatures where readings support it
 * @param coefficientsU95 half of each coefficient's whole 95 % interval; empty if that is not known
 */
public record Curve(
    List<Double> coefficients,
    List<Double> knotsCelsius,
    List<List<Double>> covariance,
    double minCelsius,
    double maxCelsius,
    List<Point> points,
    List<Double> coefficientsU95) {

  /** λ at one temperature, with the fit's own sigma and half the whole 95 % interval. */
  public record Point(
      double celsius, double wattsPerMK, double sigmaWattsPerMK, double u95WattsPerMK) {}

  /**
   * Gives a constant or linear λ its unused terms, as zeros, so that all polynomials read alike.
   */
  public Curve {
    int size =
        knotsCelsius.isEmpty()
            ? Math.max(3, Math.min(4, coefficients.size()))
            : knotsCelsius.size();
    if (coefficients.size() > size || covariance.size() != coefficients.size()) {
      throw new IllegalArgumentException(
          "Give at most " + size + " coefficients, and a row of covariance for each.");
    }
    List<List<Double>> rows = covariance;
    covariance =
        IntStream.range(0, size)
            .mapToObj(row -> padded(row < rows.size() ? rows.get(row) : List.of(), size))
            .toList();
    coefficients = padded(coefficients, size);
    knotsCelsius = List.copyOf(knotsCelsius);
    points = List.copyOf(points);
    coefficientsU95 = coefficientsU95.isEmpty() ? List.of() : padded(coefficientsU95, size);
  }

  /** With only the fit's own uncertainty of the coefficients. */
  public Curve(
      List<Double> coefficients,
      List<Double> knotsCelsius,
      List<List<Double>> covariance,
      double minCelsius,
      double maxCelsius,
      List<Point> points) {
    this(coefficients, knotsCelsius, covariance, minCelsius, maxCelsius, points, List.of());
  }

  private static List<Double> padded(List<Double> values, int size) {
    return IntStream.range(0, size).mapToObj(k -> k < values.size() ? values.get(k) : 0.0).toList();
  }

  /** The standard uncertainty of the coefficient with this index. */
  public double sigma(int coefficient) {
    return Math.sqrt(covariance.get(coefficient).get(coefficient));
  }

  /** The point nearest the middle of the range: the one number for a display that shows one. */
  Optional<Point> middle() {
    double celsius = (minCelsius + maxCelsius) / 2;
    return points.stream().min(Comparator.comparingDouble(p -> Math.abs(p.celsius - celsius)));
  }

  void writeScalars(JsonWriter json) {
    if (knotsCelsius.isEmpty()) {
      json.number("b1", coefficients.get(0))
          .number("b2", coefficients.get(1))
          .number("b3", coefficients.get(2))
          .number("b1_sigma", sigma(0))
          .number("b2_sigma", sigma(1))
          .number("b3_sigma", sigma(2));
      if (coefficients.size() > 3) {
        json.number("b4", coefficients.get(3)).number("b4_sigma", sigma(3));
      }
      for (int k = 0; k < coefficientsU95.size(); k++) {
        json.number("b" + (k + 1) + "_u95", coefficientsU95.get(k));
      }
    }
    json.number("t_min_c", minCelsius).number("t_max_c", maxCelsius);
    middle()
        .ifPresent(
            point ->
                json.number("t_mid_c", point.celsius)
                    .number("lambda_mid_w_mk", point.wattsPerMK)
                    .number("u95_mid_w_mk", point.u95WattsPerMK));
  }

  void writeLists(JsonWriter json) {
    if (!knotsCelsius.isEmpty()) {
      json.objects(
          "table",
          IntStream.range(0, knotsCelsius.size()).boxed().toList(),
          (knot, row) ->
              row.number("t_c", knotsCelsius.get(knot))
                  .number("lambda_w_mk", coefficients.get(knot))
                  .number("sigma_w_mk", sigma(knot)));
    }
    json.matrix("covariance", covariance)
        .objects(
            "curve",
            points,
            (point, row) ->
                row.number("t_c", point.celsius)
                    .number("lambda_w_mk", point.wattsPerMK)
                    .number("sigma_w_mk", point.sigmaWattsPerMK)
                    .number("u95_w_mk", point.u95WattsPerMK));
  }
}
