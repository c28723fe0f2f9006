package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Point;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The fluxes found on the unknown edges.
 *
 * @param segments in the order of the edges, each from its start; empty without a usable result
 * @param gamma the scaled γ, for a method that has one
 */
public record FluxOutcome(Outcome outcome, List<Segment> segments, OptionalDouble gamma) {
  /**
   * A part of an edge and the mean flux into the body through it.
   *
   * @param sigmaWattsPerM2 from the noise, and from what a regularising method moved it by
   * @param u95WattsPerM2 half the 95 % interval, with all that the budget lists
   */
  public record Segment(
      String edge,
      Point from,
      Point to,
      double lengthMetres,
      double wattsPerM2,
      double sigmaWattsPerM2,
      double u95WattsPerM2) {}

  public FluxOutcome {
    segments = List.copyOf(segments);
  }

  /** With no fluxes. */
  FluxOutcome(Outcome outcome) {
    this(outcome, List.of(), OptionalDouble.empty());
  }
}
