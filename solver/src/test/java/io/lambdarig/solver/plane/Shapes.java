package io.lambdarig.solver.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Outlines and fields with closed forms, for the tests of both 2-D solvers. */
public final class Shapes {
  public static final Point ORIGIN = new Point(0, 0);

  private Shapes() {}

  public static Point polar(double radius, double radians) {
    return new Point(radius * Math.cos(radians), radius * Math.sin(radians));
  }

  /** A quarter of a ring, anticlockwise: the edge on the x axis, outer, that on y, inner. */
  public static List<Shape> quarterRing(double inner, double outer) {
    return List.of(
        new Line(new Point(inner, 0), new Point(outer, 0)),
        Arc.about(new Point(outer, 0), ORIGIN, new Point(0, outer), false),
        new Line(new Point(0, outer), new Point(0, inner)),
        Arc.about(new Point(0, inner), ORIGIN, new Point(inner, 0), true));
  }

  /** Lines through these x and y in turn. The loop closes only if the last point is the first. */
  public static List<Shape> lines(double... xy) {
    List<Shape> lines = new ArrayList<>();
    for (int i = 2; i < xy.length; i += 2) {
      lines.add(new Line(new Point(xy[i - 2], xy[i - 1]), new Point(xy[i], xy[i + 1])));
    }
    return lines;
  }

  /** Edges named e1, e2, …, which take the conditions in turn and repeat the last. */
  public static Outline outline(List<Shape> shapes, Condition... conditions) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      edges.add(
          new Edge("e" + (i + 1), shapes.get(i), conditions[Math.min(i, conditions.length - 1)]));
    }
    return new Outline(edges);
  }

  public static Condition held(Shape shape, ToDoubleFunction<Point> celsius) {
    return new Condition.Held(share -> celsius.applyAsDouble(shape.at(share)));
  }

  /**
   * The flux, or with h above zero the ambient temperature, that an exact field calls for on an
   * edge with the body on its left.
   *
   * @param kirchhoff U = ∫λ dT, whose outward slope is the inflow
   */
  public static Condition exchange(
      Shape shape, double h, ToDoubleFunction<Point> kirchhoff, ToDoubleFunction<Point> celsius) {
    DoubleUnaryOperator inflow =
        share -> {
          double step = 1e-4 * shape.lengthMetres();
          Point out = shape.tangent(share).left().times(-step);
          DoubleUnaryOperator u = k -> kirchhoff.applyAsDouble(shape.at(share).plus(out.times(k)));
          return (8 * (u.applyAsDouble(1) - u.applyAsDouble(-1))
                  - (u.applyAsDouble(2) - u.applyAsDouble(-2)))
              / (12 * step);
        };
    return h == 0
        ? Condition.flux(inflow)
        : new Condition.Exchange(
            share -> 0,
            h,
            share -> celsius.applyAsDouble(shape.at(share)) + inflow.applyAsDouble(share) / h);
  }

  public static List<Sensor> sensors(List<Point> places, double[] celsius, double noiseKelvin) {
    List<Sensor> sensors = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      sensors.add(
          new Sensor(
              "T" + (i + 1),
              places.get(i),
              OptionalDouble.of(celsius[i]),
              noiseKelvin > 0 ? OptionalDouble.of(noiseKelvin) : OptionalDouble.empty()));
    }
    return sensors;
  }

  public static List<Sensor> probes(List<Point> places) {
    return sensors(places, new double[places.size()], 1);
  }

  public static double[] noisy(double[] exact, double sigma, Random random) {
    return Arrays.stream(exact).map(value -> value + sigma * random.nextGaussian()).toArray();
  }

  public static double worstError(double[] found, double[] exact) {
    return IntStream.range(0, exact.length)
        .mapToDouble(i -> Math.abs(found[i] - exact[i]))
        .max()
        .orElseThrow();
  }
}
