package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.ConductivityProblem;
import io.lambdarig.solver.plane.ConductivityVerdict;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.SearchEnd;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.result.BadCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A body on its elliptic grid, whose field or whose λ(T) is to be found. */
public final class BodyFitted {
  /** How λ is searched for. */
  public enum Method {
    GAUSS_NEWTON,
    CONJUGATE_GRADIENTS
  }

  private final Outline outline;
  private final List<Sensor> sensors;
  private final Layout layout;
  private final Consumer<String> progress;
  private final GridModel model;
  private final GridModel coarse;

  /** Generates the grid. */
  public BodyFitted(
      Outline outline, List<Sensor> sensors, Layout layout, Consumer<String> progress) {
    this.outline = outline;
    this.sensors = List.copyOf(sensors);
    this.layout = layout;
    this.progress = progress;
    sensors.forEach(outline::place);
    Grid grid = new Grid(outline, layout, false);
    model = new GridModel(grid, sensors);
    coarse = coarseOn(outline);
    progress.accept("The grid has " + grid.along + " × " + grid.across + " nodes.");
  }

  private GridModel coarseOn(Outline body) {
    return new GridModel(new Grid(body, layout, true), sensors);
  }

  /** The field for a known λ(T). */
  public Outcome forward(Polynomial lambda) {
    return Outcome.forward(field(model, lambda), field(coarse, lambda));
  }

  private static Field field(GridModel model, Polynomial lambda) {
    return model
        .solve(lambda)
        .orElseThrow(
            () ->
                new BadCase(
                    "No steady field keeps this λ(T) positive. Check material.conductivity_w_mk"
                        + " over the body's temperatures, and the edges' fluxes."))
        .field();
  }

  /**
   * Finds λ(T).
   *
   * @param start where to begin, unless a constant fits the readings better
   */
  public Outcome identify(Sought sought, Optional<Polynomial> start, Method method) {
    ConductivityProblem problem = new ConductivityProblem(outline, sensors, sought);
    if (sought.known().isEmpty()
        && outline.edges().stream().noneMatch(BodyFitted::passesKnownHeat)) {
      throw new BadCase(
          "No edge has a known flux or convection, and temperatures alone fix λ only up to a"
              + " factor. Give identify.known_w_mk and identify.known_at_c.");
    }
    double[] x = bestStart(problem, start);
    SearchEnd end =
        method == Method.GAUSS_NEWTON
            ? problem.gaussNewton(model, x, progress)
            : ConjugateGradients.search(problem, model, x, progress);
    return ConductivityVerdict.of(problem, model, coarse, end, this::coarseOn, progress);
  }

  private static boolean passesKnownHeat(Edge edge) {
    return edge.condition() instanceof Condition.Exchange exchange
        && (exchange.convectionWattsPerM2K() > 0
            || IntStream.rangeClosed(0, 200)
                .anyMatch(k -> exchange.supplyWattsPerM2(k / 200.0) != 0));
  }

  /** Tries the user's curve, and each power of 2 from aerogel to diamond, on the coarse grid. */
  private double[] bestStart(ConductivityProblem problem, Optional<Polynomial> given) {
    List<Polynomial> candidates = new ArrayList<>(given.stream().toList());
    IntStream.rangeClosed(-7, 11)
        .forEach(power -> candidates.add(Polynomial.of(Math.pow(2, power))));
    double[] best = problem.coordinates(Polynomial.of(1));
    double least = Double.POSITIVE_INFINITY;
    for (Polynomial candidate : candidates) {
      double[] x = problem.coordinates(candidate);
      SquareRootInformation rows = new SquareRootInformation(x.length);
      if (problem.on(coarse).linearise(x, rows) && rows.sumOfSquares() < least) {
        least = rows.sumOfSquares();
        best = x;
      }
    }
    return best;
  }
}
