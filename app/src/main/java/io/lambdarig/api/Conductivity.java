package io.lambdarig.api;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Conductivity.Point;
import io.lambdarig.solver.result.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The curve λ(T) in W/(m·K), with its 95 % band.
 *
 * <p>It holds only between {@link #minCelsius} and {@link #maxCelsius}, the temperatures that the
 * readings support. A polynomial can be evaluated anywhere, but outside that range its shape is an
 * accident of the noise, so {@link #at} refuses. Heat further for a wider curve.
 *
 * <p>The errors at different temperatures are not independent. An error in the flux, for one, moves
 * the whole curve up or down, so averaging points does not narrow the band.
 */
public final class Conductivity {
  private final io.lambdarig.solver.result.Conductivity found;

  Conductivity(io.lambdarig.solver.result.Conductivity found) {
    this.found = found;
  }

  /** The lowest temperature at which the curve holds. */
  public double minCelsius() {
    return found.range().minCelsius();
  }

  /** The highest temperature at which the curve holds. */
  public double maxCelsius() {
    return found.range().maxCelsius();
  }

  /**
   * λ at one temperature. Between the rows of {@link #table}, the error bar is interpolated.
   *
   * @throws BadInputException outside the curve's range
   */
  public Uncertain at(double celsius) {
    if (!(celsius >= minCelsius() && celsius <= maxCelsius())) {
      throw new BadInputException(
          "The readings support λ only from "
              + Words.range(found.range())
              + ", not at "
              + celsius
              + " °C. Ask between minCelsius() and maxCelsius(), or heat over a wider range.");
    }
    return new Uncertain(found.curve().at(celsius), u95At(celsius));
  }

  /** λ by temperature in °C, at the range's ends and at round temperatures between them. */
  public NavigableMap<Double, Uncertain> table() {
    NavigableMap<Double, Uncertain> table = new TreeMap<>();
    for (Point point : found.points()) {
      table.put(point.celsius(), new Uncertain(point.wattsPerMK(), point.u95WattsPerMK()));
    }
    return Collections.unmodifiableNavigableMap(table);
  }

  /**
   * b1, b2 and b3 of λ = b1 + b2·T + b3·T², with T in °C, as far as the fitted form has them. The
   * list is empty for {@link Experiment.Form#TABLE}.
   */
  public List<Double> coefficients() {
    return found.curve() instanceof Polynomial polynomial
        ? Arrays.stream(polynomial.coefficients()).boxed().toList()
        : List.of();
  }

  /** λ at the middle of the range, and that range. */
  @Override
  public String toString() {
    double middle = found.range().at(0.5);
    return at(middle)
        + " W/(m·K) at "
        + Words.number(middle, 3)
        + " °C, on a curve from "
        + Words.range(found.range());
  }

  private double u95At(double celsius) {
    Point below = found.points().get(0);
    for (Point above : found.points()) {
      if (above.celsius() > celsius && above.celsius() > below.celsius()) {
        double share = (celsius - below.celsius()) / (above.celsius() - below.celsius());
        return below.u95WattsPerMK() + share * (above.u95WattsPerMK() - below.u95WattsPerMK());
      }
      below = above;
    }
    return below.u95WattsPerMK();
  }
}
