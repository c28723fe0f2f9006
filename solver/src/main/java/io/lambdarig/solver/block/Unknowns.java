package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a search moves. First come the amounts of the flaws, in standard deviations. Then come the
 * logarithms of c and λ at each knot where they are not known, and of the extras.
 */
final class Unknowns {
  /**
   * The vague prior: across the whole range, a property's logarithm wanders by about this much. It
   * keeps a knot without readings near its neighbours, and is nothing beside a few readings.
   */
  private static final double WANDER = 2;

  /** The readings are linear in a flaw, so a step may change it by many standard deviations. */
  private static final double FLAW_SCALE = 30;

  final double[] knotsCelsius;
  final int flaws;
  final List<Extra> extras;

  private final BlockTrial trial;
  private final Optional<Table> givenCapacity;
  private final int firstConductivity;
  private final int firstExtra;

  /** By the material's coefficient: its known value, or NaN. */
  private final double[] held;

  /** The coefficient that each logarithm is of. */
  private final int[] free;

  Unknowns(BlockTrial trial, TemperatureRange range, int segments, int flaws) {
    this(trial, knots(trial, range, segments), flaws);
  }

  private Unknowns(BlockTrial trial, double[] knotsCelsius, int flaws) {
    this.trial = trial;
    this.knotsCelsius = knotsCelsius;
    this.flaws = flaws;
    int knots = knotsCelsius.length;
    extras = trial.surroundings().extras();
    givenCapacity =
        trial
            .givenCapacity()
            .map(curve -> Table.of(curve, knotsCelsius[0], knotsCelsius[knots - 1]));
    firstConductivity = givenCapacity.isPresent() ? 0 : knots;
    firstExtra = firstConductivity + knots;
    held = new double[firstExtra + extras.size()];
    Arrays.fill(held, Double.NaN);
    if (givenCapacity.isEmpty()) {
      trial.capacityPins().forEach(pin -> held[knotOf(pin)] = pin.value());
    }
    trial.conductivityPins().forEach(p -> held[firstConductivity + knotOf(p)] = p.value());
    free = IntStream.range(0, held.length).filter(k -> Double.isNaN(held[k])).toArray();
  }

  /** The same, with a further knot in the middle of each segment. */
  Unknowns refined() {
    double[] finer = new double[2 * knotsCelsius.length - 1];
    Arrays.setAll(finer, k -> (knotsCelsius[k / 2] + knotsCelsius[(k + 1) / 2]) / 2);
    return new Unknowns(trial, finer, flaws);
  }

  /** Evenly spaced knots, with the nearest one moved onto each pin. */
  private static double[] knots(BlockTrial trial, TemperatureRange reached, int segments) {
    TreeSet<Double> knots = new TreeSet<>(trial.pins().stream().map(Pin::celsius).toList());
    TemperatureRange range =
        knots.isEmpty()
            ? reached
            : reached.including(new TemperatureRange(knots.first(), knots.last()));
    List<Double> pinned = List.copyOf(knots);
    for (int k = 0; k <= segments; k++) {
      double celsius = range.at((double) k / segments);
      // The two ends must stay, so they give way only to a pin that is on them.
      double room = (k % segments == 0 ? 1e-9 : 0.5) * range.spanKelvin() / segments;
      if (pinned.stream().noneMatch(pin -> Math.abs(pin - celsius) < room)) {
        knots.add(celsius);
      }
    }
    return knots.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private int knotOf(Pin pin) {
    return Arrays.binarySearch(knotsCelsius, pin.celsius());
  }

  int size() {
    return flaws + free.length;
  }

  /** How many are of the material and the extras. */
  int logarithms() {
    return free.length;
  }

  /** The unknown that c or λ is at a knot, or −1 if it is known. */
  int indexOf(Property property, int knot) {
    return property == Property.CONDUCTIVITY
        ? indexOf(firstConductivity + knot)
        : givenCapacity.isPresent() ? -1 : indexOf(knot);
  }

  int indexOfExtra(int extra) {
    return indexOf(firstExtra + extra);
  }

  private int indexOf(int coefficient) {
    int found = Arrays.binarySearch(free, coefficient);
    return found < 0 ? -1 : flaws + found;
  }

  /** The unknowns that come nearest to a material on any knots, and the first flaws' amounts. */
  double[] coordinates(Material material, double[] amounts) {
    double[] x = Arrays.copyOf(amounts, size());
    for (int k = 0; k < free.length; k++) {
      Table table = free[k] < firstConductivity ? material.capacity : material.conductivity;
      x[flaws + k] =
          Math.log(
              free[k] >= firstExtra
                  ? material.extras[free[k] - firstExtra]
                  : table.at(knotsCelsius[free[k] % knotsCelsius.length]));
    }
    return x;
  }

  List<Parameter> parameters(double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(
            k ->
                k < flaws
                    ? new Parameter(x[k], OptionalDouble.of(FLAW_SCALE), x[k] - 1e6, x[k] + 1e6)
                    : new Parameter(x[k], OptionalDouble.of(1), x[k] - 50, x[k] + 50))
        .toList();
  }

  double[] amounts(double[] x) {
    return Arrays.copyOf(x, flaws);
  }

  double[] coefficients(double[] x) {
    double[] coefficients = held.clone();
    for (int k = 0; k < free.length; k++) {
      coefficients[free[k]] = Math.exp(x[flaws + k]);
    }
    return coefficients;
  }

  Material material(double[] x) {
    double[] coefficients = coefficients(x);
    return givenCapacity
        .map(capacity -> new Material(capacity, knotsCelsius, coefficients))
        .orElseGet(() -> new Material(knotsCelsius, coefficients));
  }

  /** A multiple of a derivative by the coefficients, as one by the unknowns; 0 by the flaws. */
  double[] byUnknowns(double[] byCoefficients, double[] coefficients, double multiple) {
    double[] derivative = new double[size()];
    for (int k = 0; k < free.length; k++) {
      derivative[flaws + k] = multiple * coefficients[free[k]] * byCoefficients[free[k]];
    }
    return derivative;
  }

  /** The rows of the flaws' prior and of the vague one. */
  SquareRootInformation prior(double[] x) {
    SquareRootInformation rows = new SquareRootInformation(size());
    for (int k = 0; k < flaws; k++) {
      rows.add(unit(k, 1), -x[k]);
    }
    double[] coefficients = coefficients(x);
    int knots = knotsCelsius.length;
    // A row for each pair of neighbouring knots of one property, unless both values are known.
    for (int k = 1; k < firstExtra; k++) {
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
    for (int k = 0; k < extras.size(); k++) {
      double weight = 1 / extras.get(k).logSigma();
      int index = indexOfExtra(k);
      rows.add(unit(index, weight), weight * (Math.log(extras.get(k).usual()) - x[index]));
    }
    return rows;
  }

  /** A row with a single entry. */
  double[] unit(int index, double value) {
    double[] row = new double[size()];
    row[index] = value;
    return row;
  }
}
