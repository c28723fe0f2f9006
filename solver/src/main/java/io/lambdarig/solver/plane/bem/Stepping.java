package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.internal.Disturbance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The error of taking a smooth flux as steps. A sensor near the edge feels how the flux varies
 * within a segment, and the fit puts that down to the segments' means. In Legendre's polynomials
 * over one segment, the parabola through its mean and its neighbours' is
 *
 * <pre>q + P₁·(q₊ − q₋)/4 + P₂·(q₊ − 2q + q₋)/12</pre>
 *
 * All these parabolas together make one pattern. What they miss makes further, independent ones,
 * whose size follows the second differences nearby.
 */
final class Stepping {
  static final String SOURCE = "edge.segments";

  /**
   * What the parabola misses in P₁, P₂ and P₃, over the largest second difference nearby. These are
   * its errors beside a bell curve that is about one segment wide.
   */
  private static final double[] MISSED = {1.0 / 6, 1.0 / 9, 1.0 / 20};

  private final FluxModel model;
  private final Readings readings;
  private final double[] ofParabolas;
  private final List<double[]> patterns = new ArrayList<>();

  private Stepping(FluxModel model, Readings readings) {
    this.model = model;
    this.readings = readings;
    ofParabolas = new double[readings.sensors().size()];
    patterns.add(ofParabolas);
  }

  /** For a flux with about these means. It may step from one edge to the next. */
  static Disturbance of(FluxModel model, Readings readings, double[] wattsPerM2) {
    Stepping stepping = new Stepping(model, readings);
    int first = 0;
    for (Edge edge : model.laplace.boundary.outline.edges()) {
      if (edge.condition() instanceof Condition.UnknownFlux flux) {
        double[] means = Arrays.copyOfRange(wattsPerM2, first, first + flux.segments());
        boolean ring = Math.abs(edge.shape().turnRadians()) == 2 * Math.PI;
        for (int k = 0; means.length > 1 && k < means.length; k++) {
          stepping.add(first + k, means.length, Parabola.about(k, means, ring));
        }
        first += means.length;
      }
    }
    return new Disturbance(SOURCE, OptionalDouble.empty(), stepping.patterns);
  }

  private void add(int segment, int segmentsOfEdge, Parabola parabola) {
    double[] terms = {parabola.slope / 2, parabola.bend / 12, 0};
    for (int k = 0; k < terms.length; k++) {
      double[] kelvin = model.ofShape(segment, segmentsOfEdge, k + 1);
      double[] unit = readings.weighted(i -> kelvin[i]);
      double missed = MISSED[k] * parabola.roughness;
      for (int i = 0; i < unit.length; i++) {
        ofParabolas[i] += terms[k] * unit[i];
      }
      patterns.add(Arrays.stream(unit).map(entry -> missed * entry).toArray());
    }
  }

  /** The first and second differences at a segment, and the largest second difference nearby. */
  private record Parabola(double slope, double bend, double roughness) {
    static Parabola about(int segment, double[] means, boolean ring) {
      if (means.length == 2) {
        double step = means[1] - means[0];
        // Two means show no bend, so it may be as large as their difference.
        return new Parabola(
            ring ? 0 : step, ring ? (segment == 0 ? 2 : -2) * step : 0, Math.abs(step));
      }
      int centre = centre(segment, means, ring);
      double bend = bend(centre, means);
      double roughness = 0;
      for (int near = segment - 1; near <= segment + 1; near++) {
        roughness = Math.max(roughness, Math.abs(bend(centre(near, means, ring), means)));
      }
      double slope = (at(centre + 1, means) - at(centre - 1, means)) / 2;
      return new Parabola(slope + (segment - centre) * bend, bend, roughness);
    }

    /** An end segment borrows its neighbour's parabola. */
    private static int centre(int segment, double[] means, boolean ring) {
      return ring ? segment : Math.max(1, Math.min(means.length - 2, segment));
    }

    private static double bend(int centre, double[] means) {
      return at(centre + 1, means) - 2 * at(centre, means) + at(centre - 1, means);
    }

    private static double at(int segment, double[] means) {
      return means[Math.floorMod(segment, means.length)];
    }
  }
}
