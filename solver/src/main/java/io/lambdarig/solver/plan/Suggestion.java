package io.lambdarig.solver.plan;

import java.util.List;

/**
 * A run at one constant flux, and what it would give.
 *
 * @param depthsMetres one for each of the slab's sensors
 */
public record Suggestion(
    List<Double> depthsMetres, double wattsPerM2, double seconds, Prediction prediction) {
  public Suggestion {
    depthsMetres = List.copyOf(depthsMetres);
  }
}
