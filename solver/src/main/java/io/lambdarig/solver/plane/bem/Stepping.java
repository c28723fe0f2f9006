package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.internal.Disturbance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The error of taking a smooth flux as steps. A sensor near the edge feels how the flux varies
 * within a segment, and the fit puts that down to the segments' means. In Legendre's polynomials
 * over one segment, the parabola through its mean and its neighbours' is
 *
 * <pre>q + P₁·(q₊ − q₋)/4 + P₂·(q₊ − 2q + q₋)/12</pre>
 *
 * All these parabolas together make one pattern. What they miss makes further, independent ones,
 * whose size follows the second differences nearby.
 *
 * <p>Over N segments, the waves cos(mπs) with m = N and m = 2N have no mean in any, so equal means
 * do not show that the flux is even: a burner over the joint of two segments gives them too. Those
 * waves are patterns whose size follows the flux itself.
 */
final class Stepping {
  static final String SOURCE = "edge.segments";

  /**
   * What the parabola misses in P₁, P₂ and P₃, over the largest second difference nearby. These are
   * its errors beside a bell curve that is about one segment wide.
   */
  private static final double[] MISSED = {1.0 / 6, 1.0 / 9, 1.0 / 20};

  /** Wave m is taken as this to the power m − 1, times the flux: two segments may hide half. */
  private static final double WAVE_FALL = 0.5;

  /** P₁, P₂ and P₃ of half a cosine wave over a segment, and of a whole one. */
  private static final double[][] WAVES = {{-1.216, 0, 0.225}, {0, 1.520, 0}};

  private final FluxModel model;
  private final Readings readings;
  private final double[] ofParabolas;
  private final List<double[]> shown = new ArrayList<>();
  private final List<double[]> hidden = new ArrayList<>();

  /** For a flux with about these means. It may step from one edge to the next. */
  Stepping(FluxModel model, Readings readings, double[] wattsPerM2) {
    this.model = model;
    this.readings = readings;
    ofParabolas = new double[readings.sensors().size()];
    shown.add(ofParabolas);
    int first = 0;
    for (Edge edge : model.laplace.boundary.outline.edges()) {
      int count = Boundary.segments(edge);
      if (count > 1) {
        addEdge(first, Arrays.copyOfRange(wattsPerM2, first, first + count), Boundary.isRing(edge));
      }
      first += count;
    }
  }

  /** All the patterns, for a flux that is smooth. */
  Disturbance whole() {
    return new Disturbance(
        SOURCE, OptionalDouble.empty(), Stream.concat(shown.stream(), hidden.stream()).toList());
  }

  /**
   * The waves alone, for a flux that the readings show to be in steps. Waves could still hide in
   * it.
   */
  Disturbance hidden() {
    return new Disturbance(SOURCE, OptionalDouble.empty(), hidden);
  }

  private void addEdge(int first, double[] means, boolean ring) {
    int count = means.length;
    double size = Arrays.stream(means).map(Math::abs).average().orElseThrow();
    double[][] ofWaves = new double[WAVES.length][ofParabolas.length];
    for (int segment = 0; segment < count; segment++) {
      Parabola parabola = Parabola.about(segment, means, ring);
      double[] terms = {parabola.slope / 2, parabola.bend / 12, 0};
      for (int k = 0; k < terms.length; k++) {
        double[] kelvin = model.ofShape(first + segment, count, k + 1);
        double[] unit = readings.weighted(i -> kelvin[i]);
        double missed = MISSED[k] * parabola.roughness;
        shown.add(Arrays.stream(unit).map(entry -> missed * entry).toArray());
        addTo(ofParabolas, terms[k], unit);
        for (int halves = 1; halves <= WAVES.length; halves++) {
          double amplitude =
              size * Math.pow(WAVE_FALL, halves * count - 1) * Math.pow(-1, halves * segment);
          addTo(ofWaves[halves - 1], amplitude * WAVES[halves - 1][k], unit);
        }
      }
    }
    hidden.addAll(List.of(ofWaves));
  }

  private static void addTo(double[] sum, double factor, double[] pattern) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * pattern[i];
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
