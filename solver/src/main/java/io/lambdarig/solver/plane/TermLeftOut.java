package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.curve.TemperatureRange;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Chebyshev term of λ(T) beyond those that are sought, at the size that it may well have.
 *
 * @param offset subtracted from the polynomial, so that it vanishes where λ is known
 */
record TermLeftOut(int degree, double wattsPerMK, TemperatureRange range, double offset) {
  /** This many further terms stand for all that the form of λ(T) leaves out. */
  private static final int COUNT = 3;

  /** The largest ratio ρ of one term to the one before. A smooth curve's terms fall faster. */
  private static final double SLOWEST_FALL = 0.6;

  /**
   * The likely sizes of the terms that were not fitted. The model for them is λ ∝ 1/T, which bends
   * as much as any common solid's λ. Its term of degree k is 2·λ·ρ₀ᵏ, with ρ₀ = span/(4·T) in
   * kelvin. Term k is taken as
   *
   * <pre>λ·max(2·ρᵏ, ρ₀ᵏ)</pre>
   *
   * where ρ is the largest ratio that a fitted term implies, or 2·ρ₀ if only a constant was fitted.
   * The second part allows for a curve that has no slope on the whole, but still bends.
   *
   * @param x the fitted terms of the problem's directions
   */
  static List<TermLeftOut> after(ConductivityProblem problem, double[] x) {
    TemperatureRange range = problem.measured;
    if (range.spanKelvin() == 0) {
      return List.of();
    }
    int terms = problem.sought.terms();
    double level = Math.abs(problem.curve(x).at(range.at(0.5)));
    double ofInverse = range.spanKelvin() / 4 / (range.at(0.5) + Physics.ZERO_CELSIUS_KELVIN);
    double seen =
        IntStream.range(1, terms)
            .mapToDouble(k -> Math.pow(Math.abs(x[k - (terms - x.length)]) / (2 * level), 1.0 / k))
            .max()
            .orElse(2 * ofInverse);
    double fall = Math.min(seen, SLOWEST_FALL);
    return IntStream.range(terms, terms + COUNT)
        .mapToObj(
            degree ->
                new TermLeftOut(
                    degree,
                    level * Math.max(2 * Math.pow(fall, degree), Math.pow(ofInverse, degree)),
                    range,
                    problem
                        .sought
                        .known()
                        .map(known -> chebyshev(degree, scaled(range, known.celsius())))
                        .orElse(0.0)))
        .toList();
  }

  double at(double celsius) {
    return wattsPerMK * (chebyshev(degree, scaled(range, celsius)) - offset);
  }

  /** ∫Tₙ dx = Tₙ₊₁/(2n + 2) − Tₙ₋₁/(2n − 2), whose last term is absent for n = 1. */
  double integral(double celsius) {
    double x = scaled(range, celsius);
    double above = chebyshev(degree + 1, x) / (2 * degree + 2);
    double below = degree > 1 ? chebyshev(degree - 1, x) / (2 * degree - 2) : 0;
    return wattsPerMK * range.spanKelvin() / 2 * (above - below - offset * x);
  }

  private static double scaled(TemperatureRange range, double celsius) {
    return 2 * (celsius - range.at(0.5)) / range.spanKelvin();
  }

  private static double chebyshev(int degree, double x) {
    double before = x;
    double value = 1;
    for (int n = 0; n < degree; n++) {
      double next = 2 * x * value - before;
      before = value;
      value = next;
    }
    return value;
  }
}
