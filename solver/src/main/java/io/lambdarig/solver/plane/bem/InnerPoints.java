package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.ConductivityProblem;
import io.lambdarig.solver.plane.ConductivityVerdict;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.SearchEnd;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.plane.SteadyModel;
import io.lambdarig.solver.result.BadCase;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Finds λ(T) from the edges' temperatures, one known value of λ and readings inside the body. */
public final class InnerPoints {
  private InnerPoints() {}

  /** The known value is needed because temperatures alone fix λ only up to a factor. */
  public static Outcome solve(
      Outline outline,
      List<Sensor> sensors,
      int terms,
      Sought.Known known,
      Resolution resolution,
      Consumer<String> progress) {
    for (Edge edge : outline.edges()) {
      if (edge.condition().convectionWattsPerM2K() > 0
          || edge.condition() instanceof Condition.UnknownFlux) {
        throw new BadCase(
            "Edge "
                + edge.name()
                + " has neither a known temperature nor a known flux, which this problem needs."
                + " For convection, use problem = \"body-fitted\".");
      }
    }
    ConductivityProblem problem =
        new ConductivityProblem(outline, sensors, new Sought(terms, Optional.of(known)));
    Boundary boundary = new Boundary(outline, resolution, false);
    progress.accept(boundary.summary());
    KirchhoffModel model = new KirchhoffModel(boundary, sensors);
    SearchEnd end = problem.gaussNewton(model, start(problem, model), progress);
    Function<Outline, SteadyModel> coarseOn =
        body -> new KirchhoffModel(new Boundary(body, resolution, true), sensors);
    return ConductivityVerdict.of(problem, model, coarseOn.apply(outline), end, coarseOn, progress);
  }

  /**
   * Each reading gives one linear equation in λ's coefficients. With no readings to spare that is
   * the answer. With more, it weights them by λ, which Gauss–Newton in temperature then corrects.
   */
  private static double[] start(ConductivityProblem problem, KirchhoffModel model) {
    Readings readings = problem.readings();
    double[] celsius =
        readings.sensors().stream().mapToDouble(s -> s.celsius().orElse(0)).toArray();
    double[] constant = new double[problem.directions().size()];
    double[] ofKnown = model.imbalance(problem.curve(constant)::integral, true, celsius);
    List<double[]> columns =
        problem.directions().stream()
            .map(d -> model.imbalance(d::integral, false, celsius))
            .toList();
    SquareRootInformation rows = new SquareRootInformation(constant.length);
    for (int i = 0; i < celsius.length; i++) {
      int sensor = i;
      double weight = readings.weight(i);
      rows.add(
          columns.stream().mapToDouble(c -> weight * c[sensor]).toArray(), -weight * ofKnown[i]);
    }
    double[] x = new double[constant.length];
    boolean usable =
        rows.solveInto(x) && problem.on(model).linearise(x, new SquareRootInformation(x.length));
    return usable ? x : constant;
  }
}
