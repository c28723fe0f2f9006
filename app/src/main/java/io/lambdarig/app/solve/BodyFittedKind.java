package io.lambdarig.app.solve;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.plane.grid.BodyFitted;
import io.lambdarig.solver.plane.grid.Layout;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** {@code problem = "body-fitted"}: λ(T) on an elliptic grid, with flux and convection edges. */
final class BodyFittedKind implements ProblemKind {
  private static final String GAUSS_NEWTON = "gauss-newton";
  private static final String FORWARD = "none";
  private static final List<String> METHODS = List.of(GAUSS_NEWTON, "conjugate-gradients", FORWARD);
  private static final Range CELLS = new Range(2, 1e8, "a whole number of 2 or more");

  @Override
  public String name() {
    return "body-fitted";
  }

  @Override
  public List<Keys> keys() {
    return SteadyCase.keys(
        SteadyCase.MATERIAL,
        SteadyCase.SOUGHT,
        Keys.table("identify", "method"),
        Keys.table("mesh", "cells", "corners"));
  }

  @Override
  public Solved solve(Section top, Consumer<String> progress) {
    return SteadyCase.solve(
        top,
        progress,
        steady -> {
          Outcome found = outcome(steady, progress);
          return new SteadyAnswer(steady, found, new CurveFigures(found.estimate()));
        });
  }

  private static Outcome outcome(SteadyCase steady, Consumer<String> progress) {
    Section identify = steady.identify();
    Section material = steady.top().section("material");
    String method = identify.choice("method", METHODS, GAUSS_NEWTON);
    boolean pinned = identify.keys().stream().anyMatch(key -> key.startsWith("known_"));
    Sought sought =
        new Sought(steady.terms("linear"), pinned ? Optional.of(steady.known()) : Optional.empty());
    Optional<Polynomial> given =
        method.equals(FORWARD) || material.has(SteadyCase.CONDUCTIVITY)
            ? Optional.of(curve(material))
            : Optional.empty();
    Layout layout = layout(steady.top().section("mesh"));
    BodyFitted body = new BodyFitted(steady.outline(), steady.sensors(), layout, progress);
    if (method.equals(FORWARD)) {
      return body.forward(given.orElseThrow());
    }
    return body.identify(
        sought,
        given,
        method.equals(GAUSS_NEWTON)
            ? BodyFitted.Method.GAUSS_NEWTON
            : BodyFitted.Method.CONJUGATE_GRADIENTS);
  }

  private static Polynomial curve(Section material) {
    String key = SteadyCase.CONDUCTIVITY;
    if (!material.isList(key)) {
      return Polynomial.of(material.number(key, SteadyCase.LAMBDA));
    }
    double[] b = material.numbers(key, Range.ANY).stream().mapToDouble(term -> term).toArray();
    if (b.length < 1 || b.length > 4) {
      throw material.wrong(key, "a number, or up to four coefficients as [b1, b2, b3, b4]");
    }
    return Polynomial.of(b);
  }

  private static Layout layout(Section mesh) {
    List<Double> cells =
        mesh.has("cells") ? mesh.numbers("cells", CELLS) : List.of((double) Layout.DEFAULT_CELLS);
    if (cells.isEmpty() || cells.size() > 2 || cells.stream().anyMatch(n -> n != Math.rint(n))) {
      throw mesh.wrong("cells", "a whole number, or two as [along, across]");
    }
    return new Layout(
        mesh.texts("corners"), cells.get(0).intValue(), cells.get(cells.size() - 1).intValue());
  }
}
