package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Misfit;
import io.lambdarig.solver.plane.PlaceErrors;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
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
  private final List<Source> sources;

  /** Every source of the error in the uniform flux that fits best. */
  private final List<Source> ofLevel;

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
    sources = besideNoise(gains, meshErrors, disturbances, misfit);

    SimpleMatrix uniform = data.ofUniform();
    SimpleMatrix levelGains = uniform.transpose().divide(uniform.dot(uniform));
    ofLevel = besideNoise(levelGains, meshErrors, disturbances, misfit);
    ofLevel.addAll(
        inNoise(
            new double[] {misfit.noiseScale() / uniform.normF()},
            new double[] {places.sigma(levelGains::get)},
            places));
  }

  /** For figures that each move by a row of these gains for a unit in each weighted reading. */
  private static List<Source> besideNoise(
      SimpleMatrix gains, double[] meshErrors, List<Disturbance> disturbances, Misfit misfit) {
    List<Source> sources = new ArrayList<>();
    // One segment's change from the coarse mesh may be small by chance, so all take the largest.
    double[] ofMesh = new double[gains.getNumRows()];
    Arrays.fill(ofMesh, gains.mult(new SimpleMatrix(meshErrors)).elementMaxAbs());
    sources.add(new Source(MESH, OptionalDouble.empty(), ofMesh));
    for (Disturbance disturbance : disturbances) {
      if (!disturbance.patterns().isEmpty()) {
        SimpleMatrix patterns = new SimpleMatrix(disturbance.patterns().toArray(double[][]::new));
        sources.add(
            new Source(
                disturbance.source(),
                disturbance.stated(),
                Arrays.stream(gains.mult(patterns.transpose()).toArray2())
                    .mapToDouble(effects -> misfit.effect(disturbance, effects))
                    .toArray()));
      }
    }
    return sources;
  }

  /** Stated places are a part of the noise, with a line of their own. */
  private static List<Source> inNoise(double[] ofNoise, double[] ofPlaces, PlaceErrors places) {
    if (!places.areStated()) {
      return List.of(new Source("fit", OptionalDouble.empty(), ofNoise));
    }
    double[] ofFit = new double[ofNoise.length];
    Arrays.setAll(
        ofFit, k -> Math.sqrt(Math.max(0, Math.pow(ofNoise[k], 2) - Math.pow(ofPlaces[k], 2))));
    return List.of(
        new Source("fit", OptionalDouble.empty(), ofFit),
        new Source(PlaceErrors.SOURCE, OptionalDouble.empty(), ofPlaces));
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
      int parts = Boundary.segments(edge);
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
  List<Estimate.BudgetLine> budget(double wattsPerM2) {
    List<Source> all = new ArrayList<>(sources);
    all.addAll(inNoise(ofNoise, ofPlaces, places));
    all.add(new Source("identify.method", OptionalDouble.empty(), bias));
    return lines(all, wattsPerM2);
  }

  /** The same for the level of the flux, taken as uniform. */
  List<Estimate.BudgetLine> budgetOfLevel(double wattsPerM2) {
    return lines(ofLevel, wattsPerM2);
  }

  private static List<Estimate.BudgetLine> lines(List<Source> all, double wattsPerM2) {
    double total = all.stream().mapToDouble(source -> Math.pow(rms(source.sigmas), 2)).sum();
    return all.stream()
        .filter(source -> rms(source.sigmas) != 0)
        .map(
            source -> {
              double sigma = rms(source.sigmas);
              return new Estimate.BudgetLine(
                  source.name, source.stated, sigma, sigma / wattsPerM2, sigma * sigma / total);
            })
        .sorted(Comparator.comparingDouble(Estimate.BudgetLine::share).reversed())
        .toList();
  }
}
