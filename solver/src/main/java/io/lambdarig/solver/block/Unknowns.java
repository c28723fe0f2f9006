package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a search moves: the logarithms of C and K at each knot where they are not known. */
final class Unknowns {
  /**
   * The vague prior: across the whole range, a property's logarithm wanders by about this much. It
   * keeps a knot without readings near its neighbours, and is nothing beside a few readings.
   */
  private static final double WANDER = 2;

  final double[] knotsCelsius;

  /** By the material's coefficient: its known value, or NaN. */
  private final double[] held;

  /** The coefficient that each unknown is. */
  private final int[] free;

  Unknowns(Known known, TemperatureRange range, int segments) {
    knotsCelsius = knots(known, range, segments);
    int knots = knotsCelsius.length;
    held = new double[2 * knots];
    Arrays.fill(held, Double.NaN);
    known.capacityPins().forEach(pin -> held[nearestKnot(pin)] = pin.value());
    known.conductivityPins().forEach(pin -> held[knots + nearestKnot(pin)] = pin.value());
    for (int k = 0; k < knots && known.heatCapacity().isPresent(); k++) {
      held[k] = known.heatCapacity().get().at(knotsCelsius[k]);
    }
    free = IntStream.range(0, held.length).filter(k -> Double.isNaN(held[k])).toArray();
  }

  static Stream<Pin> pins(Known known) {
    return Stream.concat(known.capacityPins().stream(), known.conductivityPins().stream());
  }

  /** Even knots, of which the nearest gives way to each pin. */
  private static double[] knots(Known known, TemperatureRange reached, int segments) {
    TreeSet<Double> knots = new TreeSet<>(pins(known).map(Pin::celsius).toList());
    TemperatureRange range =
        knots.isEmpty()
            ? reached
            : reached.including(new TemperatureRange(knots.first(), knots.last()));
    List<Double> pinned = List.copyOf(knots);
    for (int k = 0; k <= segments; k++) {
      double celsius = range.at((double) k / segments);
      double room = (k % segments == 0 ? 1e-9 : 0.5) * range.spanKelvin() / segments;
      if (pinned.stream().noneMatch(pin -> Math.abs(pin - celsius) < room)) {
        knots.add(celsius);
      }
    }
    return knots.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private int nearestKnot(Pin pin) {
    return IntStream.range(0, knotsCelsius.length)
        .boxed()
        .min(Comparator.comparingDouble(k -> Math.abs(knotsCelsius[k] - pin.celsius())))
        .orElseThrow();
  }

  int size() {
    return free.length;
  }

  /** The unknown that a coefficient is, or a negative number if it is known. */
  int indexOf(int coefficient) {
    return Arrays.binarySearch(free, coefficient);
  }

  /** The unknowns that come nearest to a material on any knots. */
  double[] coordinates(Material material) {
    int knots = knotsCelsius.length;
    return Arrays.stream(free)
        .mapToDouble(
            k ->
                Math.log(
                    (k < knots ? material.capacityCurve() : material.conductivityCurve())
                        .at(knotsCelsius[k % knots])))
        .toArray();
  }

  static List<Parameter> parameters(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(x -> new Parameter(x, OptionalDouble.of(1), x - 50, x + 50))
        .toList();
  }

  double[] coefficients(double[] coordinates) {
    double[] coefficients = held.clone();
    for (int k = 0; k < free.length; k++) {
      coefficients[free[k]] = Math.exp(coordinates[k]);
    }
    return coefficients;
  }

  Material material(double[] coordinates) {
    return new Material(knotsCelsius, coefficients(coordinates));
  }

  /** A multiple of a derivative by the coefficients, as one by the unknowns. */
  double[] byUnknowns(double[] byCoefficients, double[] coefficients, double multiple) {
    double[] derivative = new double[free.length];
    Arrays.setAll(derivative, k -> multiple * coefficients[free[k]] * byCoefficients[free[k]]);
    return derivative;
  }

  /** The rows of the vague prior. */
  SquareRootInformation prior(double[] coefficients) {
    SquareRootInformation rows = new SquareRootInformation(free.length);
    int knots = knotsCelsius.length;
    for (int k = 1; k < held.length; k++) {
      if (k != knots && (indexOf(k) >= 0 || indexOf(k - 1) >= 0)) {
        double width = knotsCelsius[k % knots] - knotsCelsius[k % knots - 1];
        double weight = Math.sqrt((knotsCelsius[knots - 1] - knotsCelsius[0]) / width) / WANDER;
        double[] row = new double[held.length];
        row[k] = weight / coefficients[k];
        row[k - 1] = -weight / coefficients[k - 1];
        rows.add(
            byUnknowns(row, coefficients, 1),
            weight * Math.log(coefficients[k - 1] / coefficients[k]));
      }
    }
    return rows;
  }
}
