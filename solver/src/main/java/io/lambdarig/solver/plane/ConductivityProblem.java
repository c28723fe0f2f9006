package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.verdict.KnownValue;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The least-squares problem for λ(T) = base + Σ xₖ·directionₖ(T). The directions are Chebyshev
 * polynomials over the temperatures measured, because powers of T are nearly parallel there. With a
 * known value they are shifted to vanish at it.
 */
public final class ConductivityProblem {
  private static final double MOST_BLOCKED_SIGMAS = 3;

  /**
   * How far, in standard deviations, {@link #backFromZero} steps back. That is far enough for λ to
   * stay positive on the coarse mesh too.
   */
  private static final double RETREAT_SIGMAS = 0.25;

  final Outline outline;
  final Readings readings;
  final Sought sought;

  /** The readings and the held edges' temperatures: where the data bear on λ. */
  final TemperatureRange measured;

  private final List<Polynomial> directions = new ArrayList<>();

  public ConductivityProblem(Outline outline, List<Sensor> sensors, Sought sought) {
    this.outline = outline;
    this.sought = sought;
    readings = new Readings(sensors, sought.unknowns(), "ask for a simpler identify.conductivity");
    TemperatureRange range = readings.range();
    for (Edge edge : outline.edges()) {
      if (edge.condition() instanceof Condition.Held held) {
        for (int k = 0; k <= 200; k++) {
          double celsius = held.celsius().applyAsDouble(k / 200.0);
          range = range.including(new TemperatureRange(celsius, celsius));
        }
      }
    }
    measured = range;
    sought.known().ifPresent(this::requireInside);
    for (int degree = sought.known().isPresent() ? 1 : 0; degree < sought.terms(); degree++) {
      directions.add(Polynomial.of(Arrays.copyOf(term(degree), sought.terms())));
    }
  }

  private void requireInside(Sought.Known known) {
    if (measured.spanKelvin() > 0 && KnownValue.isOutside(known.celsius(), measured)) {
      throw new BadCase(
          ("identify.known_at_c is " + Words.number(known.celsius(), 6) + " °C, but the readings")
              + (" and the edges run from " + Words.range(measured) + ". They say nothing of how λ")
              + " changes on the way there. Give λ at a temperature in that range, or bring an edge"
              + " to the temperature at which it is known.");
    }
  }

  /** Chebyshev's polynomial over the measured range in powers of T, less its known value. */
  private double[] term(int degree) {
    double middle = measured.at(0.5);
    double half = Math.max(measured.spanKelvin() / 2, 1e-3 * (1 + Math.abs(middle)));
    double[] below = new double[degree + 1];
    double[] chebyshev = new double[degree + 1];
    chebyshev[0] = 1;
    for (int reached = 0; reached < degree; reached++) {
      for (int power = 0; power <= degree; power++) {
        double timesT = ((power > 0 ? chebyshev[power - 1] : 0) - middle * chebyshev[power]) / half;
        below[power] = (reached == 0 ? 1 : 2) * timesT - below[power];
      }
      double[] next = below;
      below = chebyshev;
      chebyshev = next;
    }
    if (sought.known().isPresent()) {
      chebyshev[0] -= Polynomial.of(chebyshev).at(sought.known().get().celsius());
    }
    return chebyshev;
  }

  public Readings readings() {
    return readings;
  }

  public List<Polynomial> directions() {
    return List.copyOf(directions);
  }

  public Polynomial curve(double[] x) {
    double[] b = change(x).coefficients();
    b[0] += sought.known().map(Sought.Known::wattsPerMK).orElse(0.0);
    return Polynomial.of(b);
  }

  /** What a step in x adds to λ. */
  Polynomial change(double[] step) {
    double[] b = new double[sought.terms()];
    for (int k = 0; k < step.length; k++) {
      for (int power = 0; power < b.length; power++) {
        b[power] += step[k] * directions.get(k).coefficient(power);
      }
    }
    return Polynomial.of(b);
  }

  /** The x of a curve, less the terms that are not sought, and shifted through a known value. */
  public double[] coordinates(Polynomial lambda) {
    double[] x = new double[directions.size()];
    for (int k = x.length - 1; k >= 0; k--) {
      int power = k + sought.terms() - x.length;
      x[k] =
          (lambda.coefficient(power) - curve(x).coefficient(power))
              / directions.get(k).coefficient(power);
    }
    return x;
  }

  /** The problem for the least-squares engine. */
  public LeastSquaresProblem on(SteadyModel model) {
    return (x, rows) -> {
      Optional<SteadyModel.Solution> solved =
          Arrays.stream(x).allMatch(entry -> Math.abs(entry) < 1e12)
              ? model.solve(curve(x))
              : Optional.empty();
      solved.ifPresent(at -> addRows(at, readings.residuals(at.field().sensorsCelsius()), rows));
      return solved.isPresent();
    };
  }

  /** One row for each reading: its weighted sensitivities, against this weighted right side. */
  void addRows(SteadyModel.Solution at, double[] rightSide, SquareRootInformation rows) {
    List<double[]> columns = directions.stream().map(at::sensitivities).toList();
    for (int i = 0; i < rightSide.length; i++) {
      int sensor = i;
      double weight = readings.weight(i);
      if (weight > 0) {
        rows.add(columns.stream().mapToDouble(c -> weight * c[sensor]).toArray(), rightSide[i]);
      }
    }
  }

  /** Gauss–Newton with the engine's damping, from a start at which the model has a solution. */
  public SearchEnd gaussNewton(SteadyModel model, double[] start, Consumer<String> progress) {
    OptionalDouble scale = OptionalDouble.of(Math.abs(curve(start).at(measured.at(0.5))) + 1e-9);
    List<Parameter> parameters =
        Arrays.stream(start)
            .mapToObj(
                x -> new Parameter(x, scale, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
            .toList();
    LeastSquaresProblem problem = on(model);
    LeastSquaresProblem told =
        (x, rows) -> {
          boolean solved = problem.linearise(x, rows);
          if (solved) {
            progress.accept("Gauss–Newton: " + misfitOf(rows));
          }
          return solved;
        };
    Solution found =
        new GaussNewton(100, readings.noiseIsStated() ? 1e-4 : 1e-9, 1e-4)
            .minimise(told, parameters);
    return new SearchEnd(found.x(), found.iterations(), false);
  }

  /**
   * A polynomial that suits the readings may reach zero just beyond them, where the body is hotter
   * or colder still. The search then ends against that limit. If the optimum behind it is within
   * the noise, a point a little way back is as good an answer, with the rest of the way in its
   * band.
   */
  Optional<SearchEnd> backFromZero(SteadyModel model, SearchEnd end) {
    double[] x = end.x();
    double[] step = new double[x.length];
    SquareRootInformation rows = new SquareRootInformation(x.length);
    if (!on(model).linearise(x, rows) || !rows.solveInto(step)) {
      return Optional.empty();
    }
    double noise =
        readings.noiseIsStated() ? 1 : Math.sqrt(rows.sumOfSquaresAfter(step) / readings.spare());
    double sigmas = rows.mahalanobis(step) / noise;
    return sigmas < MOST_BLOCKED_SIGMAS && model.solve(curve(moved(x, 1, step))).isEmpty()
        ? Optional.of(
            new SearchEnd(moved(x, -RETREAT_SIGMAS / sigmas, step), end.iterations(), true))
        : Optional.empty();
  }

  private static double[] moved(double[] x, double share, double[] step) {
    double[] moved = new double[x.length];
    Arrays.setAll(moved, k -> x[k] + share * step[k]);
    return moved;
  }

  /** For a line of progress. */
  public String misfitOf(SquareRootInformation rows) {
    return "misfit "
        + Words.number(Math.sqrt(rows.sumOfSquares() / readings.count()), 4)
        + (readings.noiseIsStated() ? " times the noise" : " K");
  }
}
