package io.lambdarig.solver.plane;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.result.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds what the uncertain inputs of a 2-D problem do to its readings. */
@Internal
public final class Disturbances {
  /**
   * The finite difference's step, in standard deviations: small enough to be linear, and far above
   * rounding.
   */
  private static final double STEP = 1e-2;

  /** A step that moves any sensor by more than this may not be linear, and is shortened. */
  private static final double LINEAR_KELVIN = 1;

  private static final int MOST_SHORTENINGS = 10;

  private Disturbances() {}

  /**
   * A stated uncertainty, by a finite difference.
   *
   * @param celsius the sensors' temperatures with the input as given
   * @param moved the same with the input raised by this share of its standard deviation
   */
  public static Disturbance ofInput(
      String key,
      double sigma,
      Readings readings,
      double[] celsius,
      Function<Double, double[]> moved) {
    double step = STEP;
    double[] after = moved.apply(step);
    for (int k = 0; k < MOST_SHORTENINGS && distance(after, celsius) > LINEAR_KELVIN; k++) {
      step *= LINEAR_KELVIN / distance(after, celsius) / 10;
      after = moved.apply(step);
    }
    double[] kelvin = new double[celsius.length];
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] = (after[i] - celsius[i]) / step;
    }
    return new Disturbance(
        key, OptionalDouble.of(sigma), List.of(readings.weighted(i -> kelvin[i])));
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElse(0);
  }

  /**
   * One for each doubt about an edge.
   *
   * @param celsius the sensors' temperatures for this outline
   * @param model gives them for another
   */
  public static List<Disturbance> ofEdges(
      Outline outline,
      Readings readings,
      double[] celsius,
      Function<Outline, double[]> model,
      Consumer<String> progress) {
    List<Disturbance> all = new ArrayList<>();
    for (Edge edge : outline.edges()) {
      for (Doubt doubt : edge.doubts()) {
        String key = "edge." + edge.name() + "." + doubt.about().key();
        progress.accept("Trying the uncertainty of " + key + ".");
        all.add(
            ofInput(
                key,
                doubt.sigma(),
                readings,
                celsius,
                share -> model.apply(moved(outline, edge, doubt, share))));
      }
    }
    return all;
  }

  private static Outline moved(Outline outline, Edge edge, Doubt doubt, double share) {
    Edge other = new Edge(edge.name(), edge.shape(), doubt.moved(edge.condition(), share));
    return new Outline(
        outline.edges().stream().map(one -> one.equals(edge) ? other : one).toList());
  }

  /**
   * What stays exact about the body and its sensors, with or without uncertainties on some of its
   * edges.
   */
  public static List<Estimate.Assumption> leftOut(boolean anyEdgeCounts) {
    return List.of(
        Assumptions.boundary(
            anyEdgeCounts ? "the edges' values that have no uncertainty" : "the edges' conditions"),
        Assumptions.geometry("the outline, and that heat flows steadily in its plane"),
        new Estimate.Assumption("sensors", "the sensors' zeros"));
  }
}
