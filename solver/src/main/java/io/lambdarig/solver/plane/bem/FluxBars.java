package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Misfit;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.plane.internal.PlaceErrors;
import io.lambdarig.solver.result.Coverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The uncertainty of each segment's mean flux, source by source. A regularised estimate scatters
 * less, but only by being biased. So its error bars are those of an estimate with a far weaker γ,
 * widened by its distance from that estimate.
 */
final class FluxBars {
  static final String MESH = "mesh";

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Source(String name, OptionalDouble stated, double[] sigmas) {}

  private final SimpleMatrix fluxes;
  private final Misfit misfit;
  private final PlaceErrors places;
  private final double[] ofNoise;
  private final double[] ofPlaces;
  private final double[] bias;
  private final List<Source> sources = new ArrayList<>();

  /** With that weaker γ, which is 0 for a method that does not regularise. */
  FluxBars(
      FluxReadings data,
      SimpleMatrix fluxes,
      double weakGamma,
      double[] meshErrors,
      List<Disturbance> disturbances,
      Misfit misfit,
      PlaceErrors places) {
    this.fluxes = fluxes;
    this.misfit = misfit;
    this.places = places;
    SimpleMatrix gains = data.spectrum.gains(weakGamma);
    ofNoise = each(k -> misfit.noiseScale() * data.spectrum.sigma(k, weakGamma));
    ofPlaces = each(k -> places.sigma(sensor -> gains.get(k, sensor)));
    bias = FluxReadings.values(fluxes.minus(data.spectrum.step(data.excess, weakGamma)));
    // One segment's change from the coarse mesh may be small by chance, so all take the largest.
    double ofMesh = gains.mult(new SimpleMatrix(meshErrors)).elementMaxAbs();
    sources.add(new Source(MESH, OptionalDouble.empty(), each(k -> ofMesh)));
    for (Disturbance disturbance : disturbances) {
      double[][] effects =
          gains
              .mult(new SimpleMatrix(disturbance.patterns().toArray(double[][]::new)).transpose())
              .toArray2();
      sources.add(
          new Source(
              disturbance.source(),
              disturbance.stated(),
              each(k -> misfit.effect(disturbance, effects[k]))));
    }
  }

  private double[] each(IntToDoubleFunction ofSegment) {
    return IntStream.range(0, fluxes.getNumRows()).mapToDouble(ofSegment).toArray();
  }

  private double sigma(int segment) {
    return Math.hypot(ofNoise[segment], bias[segment]);
  }

  private double u95(int segment) {
    double u95 = misfit.coverageFactor() * sigma(segment);
    for (Source source : sources) {
      u95 = Math.hypot(u95, Coverage.NORMAL_95 * source.sigmas[segment]);
    }
    return u95;
  }

  double widestU95() {
    return Arrays.stream(each(this::u95)).max().orElseThrow();
  }

  /** As a fraction of this flux, over all the segments. */
  double relativeU95(double wattsPerM2) {
    return rms(each(this::u95)) / wattsPerM2;
  }

  /** The same for the standard uncertainty from the sensors' places, stated or tried. */
  double relativePlaceSigma(double wattsPerM2) {
    return rms(ofPlaces) / wattsPerM2;
  }

  private static double rms(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).average().orElseThrow());
  }

  List<FluxOutcome.Segment> segments(List<Edge> edges) {
    List<FluxOutcome.Segment> segments = new ArrayList<>();
    for (Edge edge : edges) {
      int parts = edge.condition() instanceof Condition.UnknownFlux flux ? flux.segments() : 0;
      for (int part = 0; part < parts; part++) {
        int k = segments.size();
        segments.add(
            new FluxOutcome.Segment(
                edge.name(),
                edge.shape().at((double) part / parts),
                edge.shape().at((part + 1.0) / parts),
                edge.shape().lengthMetres() / parts,
                fluxes.get(k),
                sigma(k),
                u95(k)));
      }
    }
    return segments;
  }

  /** Largest first, and relative to this flux. */
  List<FluxOutcome.BudgetLine> budget(double wattsPerM2) {
    List<Source> all = new ArrayList<>(sources);
    double counted = places.areStated() ? 1 : 0;
    all.add(
        new Source(
            "fit",
            OptionalDouble.empty(),
            each(
                k ->
                    Math.sqrt(
                        Math.max(
                            0, Math.pow(ofNoise[k], 2) - counted * Math.pow(ofPlaces[k], 2))))));
    if (places.areStated()) {
      all.add(new Source(PlaceErrors.SOURCE, OptionalDouble.empty(), ofPlaces));
    }
    all.add(new Source("identify.method", OptionalDouble.empty(), bias));
    double total = all.stream().mapToDouble(source -> Math.pow(rms(source.sigmas), 2)).sum();
    return all.stream()
        .filter(source -> rms(source.sigmas) > 0)
        .map(
            source -> {
              double sigma = rms(source.sigmas);
              return new FluxOutcome.BudgetLine(
                  source.name, source.stated, sigma, sigma / wattsPerM2, sigma * sigma / total);
            })
        .sorted(Comparator.comparingDouble(FluxOutcome.BudgetLine::share).reversed())
        .toList();
  }
}
