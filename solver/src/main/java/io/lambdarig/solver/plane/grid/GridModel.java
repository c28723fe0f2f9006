package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Kirchhoff;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.SteadyModel;
import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * ∇·(λ∇T) = 0 on a grid. In U = ∫λ dT only the convection edges are not linear:
 *
 * <pre>K·U + H·T(U) = supply</pre>
 *
 * Newton's matrix K + H/λ is symmetric and positive definite, and it is also the matrix of every
 * sensitivity problem.
 */
final class GridModel implements SteadyModel {
  private static final int MOST_ITERATIONS = 50;

  /** After a Newton step this short, relative to the temperatures, the error is its square. */
  private static final double SETTLED = 1e-7;

  private record Probe(Cell cell, Point local) {
    /** How far outside the cell it is, in cells; negative inside. */
    double overshoot() {
      return Math.max(Math.abs(local.x() - 0.5), Math.abs(local.y() - 0.5)) - 0.5;
    }
  }

  private final Grid grid;
  private final EdgeLoads loads;
  private final Conduction conduction;
  private final List<Cell> cells;
  private final List<Probe> probes;

  /** The last field found, from which the next is two or three Newton steps away. */
  private double[] lastCelsius;

  GridModel(Grid grid, List<Sensor> sensors) {
    this.grid = grid;
    grid.outline.requireAnchor();
    loads = new EdgeLoads(grid);
    conduction = new Conduction(grid, loads.held);
    cells = grid.cells();
    probes = sensors.stream().map(this::probe).toList();
    lastCelsius = uniform();
  }

  private Optional<Probe> locate(Point point) {
    return cells.stream()
        .filter(cell -> cell.mayHold(point))
        .map(cell -> new Probe(cell, cell.locate(point)))
        .filter(probe -> probe.overshoot() < 0.5)
        .min(Comparator.comparingDouble(Probe::overshoot));
  }

  private Probe probe(Sensor sensor) {
    return locate(grid.outline.place(sensor))
        .orElseThrow(
            () ->
                new BadCase(
                    "The grid is too coarse to reach sensor "
                        + sensor.name()
                        + ". Raise mesh.cells."));
  }

  private double[] uniform() {
    return map(node -> loads.held[node] ? loads.heldCelsius[node] : loads.typicalCelsius);
  }

  private double[] map(IntToDoubleFunction ofNode) {
    return IntStream.range(0, grid.nodes()).mapToDouble(ofNode).toArray();
  }

  @Override
  public Optional<SteadyModel.Solution> solve(Polynomial lambda) {
    return newton(lambda, lastCelsius).or(() -> newton(lambda, uniform()));
  }

  private Optional<SteadyModel.Solution> newton(Polynomial lambda, double[] start) {
    double[] now = start;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] celsius = now;
      TemperatureRange range = rangeOf(celsius);
      if (!(lambda.minimum(range.minCelsius(), range.maxCelsius()) > 0)) {
        return Optional.empty();
      }
      double[] kirchhoff = map(node -> lambda.integral(celsius[node]));
      double[] robin = map(node -> loads.conductances[node] / lambda.at(celsius[node]));
      Optional<Conduction.Factors> factors = conduction.factorise(robin);
      if (factors.isEmpty()) {
        return Optional.empty();
      }
      double[] needed = conduction.inflows(kirchhoff);
      double[] step =
          factors
              .get()
              .solve(
                  node -> 0,
                  node ->
                      loads.supplies[node]
                          - loads.conductances[node] * celsius[node]
                          - needed[node]);
      double[] next = stepped(lambda, celsius, kirchhoff, step);
      if (next == null) {
        return Optional.empty();
      }
      now = next;
      double settled = SETTLED * (range.spanKelvin() + Math.abs(range.maxCelsius()) + 1);
      if (IntStream.range(0, step.length)
          .allMatch(node -> Math.abs(step[node]) <= settled * lambda.at(celsius[node]))) {
        lastCelsius = next;
        return Optional.of(new Solved(lambda, next, robin, factors.get()));
      }
    }
    return Optional.empty();
  }

  /**
   * The temperatures after as much of a step in U as keeps λ positive; null if next to none does.
   */
  private double @Nullable [] stepped(
      Polynomial lambda, double[] celsius, double[] kirchhoff, double[] step) {
    for (double share = 1; share > 0.1; share /= 2) {
      double[] next = new double[celsius.length];
      boolean sound = true;
      for (int node = 0; sound && node < next.length; node++) {
        double target = kirchhoff[node] + share * step[node];
        next[node] =
            step[node] == 0 ? celsius[node] : Kirchhoff.celsiusFrom(lambda, target, celsius[node]);
        sound = Math.abs(next[node]) < 1e12;
      }
      if (sound) {
        return next;
      }
    }
    return null;
  }

  private static TemperatureRange rangeOf(double[] celsius) {
    DoubleSummaryStatistics seen = Arrays.stream(celsius).summaryStatistics();
    return new TemperatureRange(seen.getMin(), seen.getMax());
  }

  private final class Solved implements SteadyModel.Solution, Field {
    private final Polynomial lambda;
    private final double[] celsius;
    private final double[] kirchhoff;
    private final double[] robin;
    private final Conduction.Factors factors;
    private final TemperatureRange range;
    private final double[] atSensors;

    Solved(Polynomial lambda, double[] celsius, double[] robin, Conduction.Factors factors) {
      this.lambda = lambda;
      this.celsius = celsius;
      this.robin = robin;
      this.factors = factors;
      kirchhoff = map(node -> lambda.integral(celsius[node]));
      range = rangeOf(celsius);
      atSensors = probes.stream().mapToDouble(this::at).toArray();
    }

    /** Between nodes a parabola may peak just beyond the hottest of them. */
    private double at(Probe probe) {
      double u = probe.cell.interpolate(kirchhoff, probe.local);
      double within = Kirchhoff.celsius(lambda, u, range);
      double beyond = Kirchhoff.celsiusFrom(lambda, u, within);
      return Double.isNaN(beyond) ? within : beyond;
    }

    @Override
    public Field field() {
      return this;
    }

    @Override
    public double[] sensitivities(Polynomial direction) {
      return sensitivitiesByIntegral(direction::integral);
    }

    /**
     * With Φ = ∫direction dT, U changes by V = λ·δT + Φ(T). Differentiating the discrete equations
     * gives (K + H/λ)·V = (H/λ)·Φ, with V = Φ at held nodes.
     */
    @Override
    public double[] sensitivitiesByIntegral(DoubleUnaryOperator integral) {
      double[] change =
          factors.solve(
              node -> integral.applyAsDouble(celsius[node]),
              node -> robin[node] * integral.applyAsDouble(celsius[node]));
      double[] slopes = new double[atSensors.length];
      for (int i = 0; i < slopes.length; i++) {
        double total = probes.get(i).cell.interpolate(change, probes.get(i).local);
        slopes[i] = (total - integral.applyAsDouble(atSensors[i])) / lambda.at(atSensors[i]);
      }
      return slopes;
    }

    @Override
    public double[] sensorsCelsius() {
      return atSensors.clone();
    }

    @Override
    public double celsiusAt(Point point) {
      return locate(point).map(this::at).orElse(Double.NaN);
    }

    @Override
    public double[] inflowsWattsPerMetre() {
      return loads.byEdge(conduction.inflows(kirchhoff), celsius);
    }

    @Override
    public TemperatureRange range() {
      return range;
    }

    @Override
    public Sampled sampled() {
      return new Sampled(
          IntStream.range(0, grid.nodes()).mapToObj(grid::point).toList(),
          grid.quadrilaterals(),
          Arrays.stream(celsius).boxed().toList());
    }
  }
}
