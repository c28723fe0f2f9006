package io.lambdarig.solver.plane.bem;

/** A harmonic function u by its values and its outward slopes ∂u/∂n at the boundary's nodes. */
final class Trace {
  final double[] values;
  final double[] slopes;

  Trace(double[] values, double[] slopes) {
    this.values = values;
    this.slopes = slopes;
  }
}
