package io.lambdarig.solver.plane.bem;

/**
 * How the boundary bears on one point p. With G = ln(R/r)/2π, Green's identity is
 *
 * <pre>∮ G·∂u/∂n ds = ∮ (u − u(p))·∂G/∂n ds</pre>
 *
 * In this form it holds inside, on an edge and at a corner alike, and its integrands have no strong
 * singularity.
 */
final class Influence {
  /** ∮ G·N ds and ∮ ∂G/∂n·N ds, for each node's polynomial N. */
  final double[] ofSlope;

  final double[] ofValue;

  Influence(int nodes) {
    ofSlope = new double[nodes];
    ofValue = new double[nodes];
  }

  /** The share of a small circle about p that is in the body: 1 inside, ½ on a smooth edge. */
  double interiorShare() {
    double sum = 0;
    for (double entry : ofValue) {
      sum -= entry;
    }
    return sum;
  }

  /** u(p). */
  double valueOf(Trace trace) {
    double sum = 0;
    for (int node = 0; node < ofValue.length; node++) {
      sum += ofSlope[node] * trace.slopes[node] - ofValue[node] * trace.values[node];
    }
    return sum / interiorShare();
  }
}
