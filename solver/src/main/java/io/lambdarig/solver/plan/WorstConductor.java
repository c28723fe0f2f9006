package io.lambdarig.solver.plan;

import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The worst conductor that the readings still allow: the one whose heated face gets hottest. */
final class WorstConductor {
  /** The least λ/c, in m²/s, that is assumed of a specimen. Rubber has about ten times this. */
  static final double LEAST_DIFFUSIVITY = 1e-8;

  private static final double MOST_WATTS_PER_MK = 3000;
  private static final double SCAN_RATIO = 1.4;

  /** A constant λ is allowed while its χ² is within this ratio of the best, plus (6σ)². */
  private static final double ALLOWED_COST_RATIO = 2;

  private static final double ALLOWED_CHI_SQUARE = 36;

  private static final double SIGMAS_LOW = 3;
  private static final double LEAST_SHARE_OF_ESTIMATE = 0.3;
  private static final int KNOTS_BEYOND = 4;

  private WorstConductor() {}

  static Trial trial(Estimate estimate, History history, double ceilingCelsius) {
    Slab slab = history.slab();
    Map<Quantity, Double> values = new LinkedHashMap<>();
    for (Quantity quantity : Quantity.allOf(slab)) {
      if (quantity.kind() == Quantity.Kind.INITIAL_TEMPERATURE) {
        values.put(quantity, history.initialCelsius());
      }
    }
    boolean usable = estimate.verdict() == Verdict.OK || estimate.verdict() == Verdict.POOR_FIT;
    if (!usable || estimate.conductivity().isEmpty()) {
      return new Trial(Polynomial.of(leastAllowed(history, values)), values);
    }
    for (Estimate.Measured measured : estimate.also()) {
      Quantity.named(measured.key(), slab).ifPresent(found -> values.put(found, measured.value()));
    }
    return new Trial(lowerEdge(estimate.conductivity().get(), ceilingCelsius), values);
  }

  /** The band's lower edge; beyond the readings it falls as 1/T, as a crystal's λ does. */
  private static PropertyCurve lowerEdge(Conductivity found, double ceilingCelsius) {
    TreeMap<Double, Double> table = new TreeMap<>();
    for (Conductivity.Point point : found.points()) {
      double low = point.wattsPerMK() - SIGMAS_LOW * point.sigmaWattsPerMK();
      table.put(
          point.celsius(), Math.max(low, LEAST_SHARE_OF_ESTIMATE * Math.abs(point.wattsPerMK())));
    }
    double top = table.lastKey();
    double product = table.lastEntry().getValue() * (top + ZERO_CELSIUS_KELVIN);
    for (int k = 1; k <= KNOTS_BEYOND && ceilingCelsius > top; k++) {
      double celsius = top + (ceilingCelsius - top) * k / KNOTS_BEYOND;
      table.put(celsius, product / (celsius + ZERO_CELSIUS_KELVIN));
    }
    return PiecewiseLinear.of(
        table.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        table.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /**
   * Before there is an estimate: the least constant λ that explains the rises about as well as any.
   */
  private static double leastAllowed(History history, Map<Quantity, Double> values) {
    double least = LEAST_DIFFUSIVITY * history.slab().heatCapacity().at(history.initialCelsius());
    double[] tried =
        DoubleStream.iterate(least, x -> x == least || x < MOST_WATTS_PER_MK, x -> x * SCAN_RATIO)
            .toArray();
    double[] costs =
        Arrays.stream(tried)
            .map(wattsPerMK -> chiSquare(history, new Trial(Polynomial.of(wattsPerMK), values)))
            .toArray();
    double best = Arrays.stream(costs).min().orElseThrow();
    if (best > chiSquareOfNoRise(history) + ALLOWED_CHI_SQUARE) {
      return least; // Any solid would have warmed more, so the sensors are not feeling the heat.
    }
    double allowed = ALLOWED_COST_RATIO * best + ALLOWED_CHI_SQUARE;
    int first = 0;
    while (costs[first] > allowed) {
      first++;
    }
    return tried[Math.max(0, first - 1)]; // The truth may lie between two that were tried.
  }

  private static double chiSquare(History history, Trial trial) {
    Readings readings = new Readings(history.recording(), history.rows());
    Resolution draft = Resolution.of(history.slab(), trial, readings).atLevel(Resolution.DRAFT);
    SlabModel model = new SlabModel(history.slab(), trial, List.of(), draft, readings);
    Misses misses = new Misses(history);
    Advance advance;
    while ((advance = model.advance()) == Advance.REACHED) {
      misses.add(model.row(), model::celsius);
    }
    return advance == Advance.FAILED ? Double.POSITIVE_INFINITY : misses.chiSquare();
  }

  private static double chiSquareOfNoRise(History history) {
    Misses misses = new Misses(history);
    double initialCelsius = history.initialCelsius();
    for (int row = 0; row < history.rows(); row++) {
      misses.add(row, sensor -> initialCelsius);
    }
    return misses.chiSquare();
  }

  /** Each sensor's mean residual is taken off, so that an offset does not look like heating. */
  private static final class Misses {
    private final History history;
    private final int[] sensors;
    private final double[] sums;
    private final double[] counts;
    private double squares;

    Misses(History history) {
      this.history = history;
      sensors = history.sensors();
      sums = new double[sensors.length];
      counts = new double[sensors.length];
    }

    void add(int row, IntToDoubleFunction modelCelsius) {
      for (int k = 0; k < sensors.length; k++) {
        double residual =
            history.recording().celsius(row, sensors[k]) - modelCelsius.applyAsDouble(sensors[k]);
        if (!Double.isNaN(residual)) {
          sums[k] += residual;
          counts[k]++;
          squares += residual * residual;
        }
      }
    }

    double chiSquare() {
      double aboutMeans = squares;
      for (int k = 0; k < sensors.length; k++) {
        aboutMeans -= sums[k] * sums[k] / Math.max(1, counts[k]);
      }
      return Math.max(0, aboutMeans) / Math.pow(history.noiseKelvin(), 2);
    }
  }
}
