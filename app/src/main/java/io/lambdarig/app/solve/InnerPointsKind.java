package io.lambdarig.app.solve;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.bem.InnerPoints;
import java.util.List;
import java.util.function.Consumer;

/** {@code problem = "inner-points"}: λ(T) from edge temperatures, a known λ and inner readings. */
final class InnerPointsKind implements ProblemKind {
  @Override
  public String name() {
    return "inner-points";
  }

  @Override
  public List<Keys> keys() {
    return SteadyCase.keys(SteadyCase.ELEMENTS, SteadyCase.SOUGHT);
  }

  @Override
  public Solved solve(Section top, Consumer<String> progress) {
    return SteadyCase.solve(
        top,
        progress,
        steady -> {
          Outcome found =
              InnerPoints.solve(
                  steady.outline(),
                  steady.sensors(),
                  steady.terms("quadratic"),
                  steady.known(),
                  steady.resolution(),
                  progress);
          return new SteadyAnswer(steady, found, new CurveFigures(found.estimate()));
        });
  }
}
