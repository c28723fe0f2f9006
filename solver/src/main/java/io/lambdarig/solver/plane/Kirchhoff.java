package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;

/** The way back from U = ∫λ dT to the temperature. */
public final class Kirchhoff {
  private Kirchhoff() {}

  /**
   * The temperature with this U, in a range where λ is positive; its nearer end if there is none.
   */
  public static double celsius(Polynomial lambda, double kirchhoff, TemperatureRange within) {
    double low = within.minCelsius();
    double high = within.maxCelsius();
    double celsius = within.at(0.5);
    for (int iteration = 0; iteration < 100; iteration++) {
      double excess = lambda.integral(celsius) - kirchhoff;
      low = excess < 0 ? celsius : low;
      high = excess > 0 ? celsius : high;
      double newton = celsius - excess / lambda.at(celsius);
      if (Math.abs(newton - celsius) <= 1e-13 * (1 + Math.abs(celsius))) {
        return within.clamp(newton);
      }
      celsius = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return celsius;
  }

  /**
   * The temperature with this U that can be reached from another without λ falling to zero on the
   * way; NaN if there is none.
   */
  public static double celsiusFrom(Polynomial lambda, double kirchhoff, double fromCelsius) {
    double celsius = fromCelsius;
    for (int iteration = 0; iteration < 100 && lambda.at(celsius) > 0; iteration++) {
      double step = (kirchhoff - lambda.integral(celsius)) / lambda.at(celsius);
      if (Math.abs(step) <= 1e-10 * (1 + Math.abs(celsius))) {
        return celsius + step;
      }
      for (int halving = 0; !isPositive(lambda, celsius, celsius + step); halving++) {
        if (halving == 20) {
          return Double.NaN;
        }
        step /= 2;
      }
      celsius += step;
    }
    return Double.NaN;
  }

  private static boolean isPositive(Polynomial lambda, double a, double b) {
    return lambda.minimum(Math.min(a, b), Math.max(a, b)) > 0;
  }
}
