package io.lambdarig.solver.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Conductivity;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A quarter ring with a λ(T) and an exact field: U = ∫λ dT is a harmonic function of both radius
 * and angle, and T is found from it by bisection.
 */
public record KirchhoffRing(Polynomial lambda) {
  public static final List<Shape> SHAPES = Shapes.quarterRing(0.05, 0.1);

  /** From about 0.06 on the outer edge to about 0.88 on the inner one. */
  static double harmonic(Point p) {
    double saddle = (p.x() * p.x() - p.y() * p.y()) / 0.01;
    return 0.85 - Math.log(p.length() / 0.05) + 0.1 * saddle;
  }

  public double kirchhoff(Point p) {
    return lambda.integral(450) * harmonic(p);
  }

  public double celsius(Point p) {
    return inverse(lambda::integral, kirchhoff(p));
  }

  static double inverse(DoubleUnaryOperator integral, double kirchhoff) {
    double low = -100;
    double high = 700;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (integral.applyAsDouble(middle) < kirchhoff) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public double[] celsius(List<Point> places) {
    return places.stream().mapToDouble(this::celsius).toArray();
  }

  public Condition held(int side) {
    return Shapes.held(SHAPES.get(side), this::celsius);
  }

  public Condition exchange(int side, double h) {
    return Shapes.exchange(SHAPES.get(side), h, this::kirchhoff, this::celsius);
  }

  /** Points from the inner edge to the outer one, at scattered angles. */
  public static List<Point> spread(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> Shapes.polar(0.05 + 0.05 * (k + 0.5) / count, 0.1 + (0.53 * k) % 1.4))
        .toList();
  }

  /** The worst error of a result over its range, as a fraction of λ. */
  public double worstError(Outcome found) {
    return found.estimate().conductivity().orElseThrow().points().stream()
        .mapToDouble(point -> Math.abs(point.wattsPerMK() / lambda.at(point.celsius()) - 1))
        .max()
        .orElseThrow();
  }

  /** The share of a result's points whose 95 % interval holds the truth. */
  public double coverage(Outcome found) {
    return coverage(found, Conductivity.Point::u95WattsPerMK);
  }

  /** The same for another error bar. */
  public double coverage(Outcome found, ToDoubleFunction<Conductivity.Point> bar) {
    return found.estimate().conductivity().orElseThrow().points().stream()
        .mapToDouble(
            p ->
                Math.abs(p.wattsPerMK() - lambda.at(p.celsius())) <= bar.applyAsDouble(p) + 1e-9
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }

  /** Checks each coefficient's sensitivities against central differences. */
  public void checkSensitivities(SteadyModel model) {
    SteadyModel.Solution solved = model.solve(lambda).orElseThrow();
    for (int k = 0; k < lambda.size(); k++) {
      double step = 1e-3 / Math.pow(400, k);
      double[] b = lambda.coefficients();
      b[k] += step;
      double[] above = model.solve(Polynomial.of(b)).orElseThrow().field().sensorsCelsius();
      b[k] -= 2 * step;
      double[] below = model.solve(Polynomial.of(b)).orElseThrow().field().sensorsCelsius();
      double[] slopes = solved.sensitivities((Polynomial) lambda.basis(k));
      for (int i = 0; i < slopes.length; i++) {
        assertThat(slopes[i] * step).isCloseTo((above[i] - below[i]) / 2, within(1e-9));
      }
    }
  }
}
