package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.plane.Disturbances;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Misfit;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.PlaceErrors;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Gives fluxes their error bars, verdict and warnings, whichever method has picked them. */
final class FluxJudge {
  /** A source that gives the flux less than this share is not worth a warning. */
  private static final double NOTABLE_MESH_SHARE = 1e-3;

  private static final double NOTABLE_STEPPING_SHARE = 0.02;

  static final String FEWER = "use fewer segments";
  private static final String LAMBDA = "material.conductivity_w_mk";

  private final FluxReadings data;
  private final Outline outline;
  private final Readings readings;
  private final Spectrum spectrum;
  private final double typicalWattsPerM2;
  private final double[] meshErrors;
  private final List<Disturbance> disturbances = new ArrayList<>();
  private final Misfit misfit;

  FluxJudge(
      FluxReadings data, double sigmaWattsPerMK, Resolution resolution, Consumer<String> progress) {
    this.data = data;
    readings = data.readings;
    spectrum = data.spectrum;
    outline = data.model.laplace.boundary.outline;
    typicalWattsPerM2 = Math.max(data.typicalWattsPerM2(), 1e-30);
    double wattsPerMK = data.model.wattsPerMK;
    double[] tame = data.tame();
    BiFunction<Outline, Double, double[]> coarse =
        (body, lambda) ->
            new FluxModel(new Boundary(body, resolution, true), lambda, readings.sensors())
                .field(tame)
                .sensorsCelsius();
    double[] fine = data.model.field(tame).sensorsCelsius();
    double[] rough = coarse.apply(outline, wattsPerMK);
    meshErrors = readings.weighted(i -> fine[i] - rough[i]);
    disturbances.addAll(
        Disturbances.ofEdges(
            outline, readings, rough, body -> coarse.apply(body, wattsPerMK), progress));
    if (sigmaWattsPerMK > 0) {
      disturbances.add(
          Disturbances.ofInput(
              LAMBDA,
              sigmaWattsPerMK,
              readings,
              rough,
              share -> coarse.apply(outline, wattsPerMK + share * sigmaWattsPerMK)));
    }
    Stepping stepping = new Stepping(data.model, readings, tame);
    Disturbance hidden = stepping.hidden();
    Disturbance whole = stepping.whole();
    Misfit ofSteps = misfitWith(hidden);
    Misfit ofSmooth = misfitWith(whole);
    // The flux is taken as smooth, unless spare sensors show that it really is in steps.
    boolean steps = ofSteps.isFarLikelierThan(ofSmooth);
    misfit = steps ? ofSteps : ofSmooth;
    disturbances.add(steps ? hidden : whole);
  }

  private Misfit misfitWith(Disturbance further) {
    return data.misfit(
        meshErrors, Stream.concat(disturbances.stream(), Stream.of(further)).toList());
  }

  /** The standard deviation of a weighted reading. */
  double noiseScale() {
    return misfit.noiseScale();
  }

  private double widestLeastSquaresSigma() {
    return misfit.soundNoiseScale()
        * IntStream.range(0, spectrum.size())
            .mapToDouble(k -> spectrum.sigma(k, 0))
            .max()
            .orElseThrow();
  }

  boolean noiseHidesASegment() {
    // The peak is at most all the heat in one segment. Anything higher comes from noise.
    double peak =
        Math.min(
            new SimpleMatrix(data.tame()).elementMaxAbs(), spectrum.size() * typicalWattsPerM2);
    return Precision.isUndetermined(widestLeastSquaresSigma() / Math.max(typicalWattsPerM2, peak));
  }

  FluxOutcome hiddenByNoise(String orElse) {
    double wattsPerM2 = misfit.coverageFactor() * widestLeastSquaresSigma();
    return failure(
        Ruling.UNDETERMINED,
        ("Noise leaves a flux uncertain by " + Words.number(wattsPerM2, 2) + " W/m². ")
            + BareSegments.of(outline, readings.sensors())
            + ("Put a sensor near each segment, or " + FEWER + orElse + "."));
  }

  /** The γ that assumes no more than that the fluxes are of about the size that was found. */
  double weakGamma(SimpleMatrix fluxes) {
    double size = Math.max(fluxes.elementMaxAbs(), typicalWattsPerM2);
    return Math.pow(misfit.noiseScale() / (size * spectrum.largest()), 2);
  }

  /**
   * The outcome of these fluxes.
   *
   * @param weakGamma the γ of their error bars, which is 0 for plain least squares
   * @param gamma the γ to report, if the method has one
   */
  FluxOutcome judged(SimpleMatrix fluxes, double weakGamma, OptionalDouble gamma) {
    Field field = data.model.field(FluxReadings.values(fluxes));
    if (field.range().minCelsius() < Physics.ABSOLUTE_ZERO_CELSIUS) {
      return noiseHidesASegment()
          ? hiddenByNoise("")
          : failure(
              Ruling.CONTRADICTED,
              "The fluxes that fit would cool part of the body below absolute zero. Check that"
                  + " readings.noise_k is not too small, and the readings and their places.");
    }
    PlaceErrors places = new PlaceErrors(outline, readings, field);
    FluxBars bars = new FluxBars(data, fluxes, weakGamma, meshErrors, disturbances, misfit, places);
    // A regularised result is of use while the level of the flux is known, if not each segment's.
    List<Estimate.BudgetLine> ofLevel = bars.budgetOfLevel(typicalWattsPerM2);
    Precision level =
        Precision.of(
            ofLevel.stream().mapToDouble(Estimate.BudgetLine::relative).reduce(0, Math::hypot));
    Optional<String> complaint = misfit.complaint("the conductivity, or use more segments");
    Ruling ruling = new FitEvidence(true, true, complaint.isPresent(), level.width()).ruling();
    if (ruling != Ruling.ACCEPTED && ruling != Ruling.CONTRADICTED) {
      return failure(
          ruling,
          ("The readings do not fix even the mean flux within "
                  + Words.percent(Precision.MOST_RELATIVE_SIGMA))
              + (". " + complaint.orElseGet(() -> remedy(ofLevel.get(0), ""))));
    }
    double size = Math.max(typicalWattsPerM2, fluxes.normF() / Math.sqrt(spectrum.size()));
    List<Estimate.BudgetLine> budget = bars.budget(size);
    List<String> warnings = new ArrayList<>(misfit.warnings());
    if (!Precision.of(bars.widestU95() / Coverage.NORMAL_95 / size).supports(0)) {
      warnings.add(
          "The readings hardly resolve single segments. "
              + BareSegments.of(outline, readings.sensors())
              + remedy(budget.get(0), ", or " + FEWER));
    }
    limit(budget.get(0)).ifPresent(warnings::add);
    places
        .warning(
            "the fluxes",
            bars.relativePlaceSigma(size),
            bars.relativeU95(size) / Coverage.NORMAL_95)
        .ifPresent(warnings::add);
    List<Estimate.SensorFit> fits = misfit.sensorFits(field.sensorsCelsius());
    Estimate estimate =
        new Estimate(
                ruling.verdict(),
                complaint.orElse(
                    "The model fits the readings. Each segment's mean flux is known to "
                        + Words.number(bars.widestU95(), 2)
                        + " W/m² or better (95 %)."),
                warnings,
                readings.count(),
                1,
                Misfit.rmsKelvin(fits),
                Optional.empty(),
                List.of(),
                budget,
                fits)
            .takingAsExact(takenAsExact(places, bars.relativePlaceSigma(size)));
    return new FluxOutcome(
        new Outcome(estimate, Optional.of(field)), bars.segments(outline.edges()), gamma);
  }

  /** What would narrow the largest source. Where the sensors limit it, there may be more to try. */
  private static String remedy(Estimate.BudgetLine largest, String orElse) {
    String lead = "Most of the uncertainty is from " + largest.source() + ". ";
    if (largest.stated().isPresent() || largest.source().equals(PlaceErrors.SOURCE)) {
      return lead + "Narrow that, or add sensors at other depths.";
    }
    return switch (largest.source()) {
      case FluxBars.MESH -> lead + "Raise mesh.elements.";
      case Stepping.SOURCE -> lead + "Add sensors, along the edge and at other depths.";
      default -> "Move sensors nearer the edge" + orElse + ".";
    };
  }

  private static Optional<String> limit(Estimate.BudgetLine largest) {
    if (largest.source().equals(FluxBars.MESH) && largest.relative() > NOTABLE_MESH_SHARE) {
      return Optional.of("The mesh, not the noise, limits the result. Raise mesh.elements.");
    }
    return largest.source().equals(Stepping.SOURCE)
            && largest.relative() > NOTABLE_STEPPING_SHARE
            && largest.share() > 0.5
        ? Optional.of(
            "How the flux varies within a segment limits the result. Use more segments, with a"
                + " sensor for each. If it truly steps, give each step an edge of its own.")
        : Optional.empty();
  }

  private List<Estimate.Assumption> takenAsExact(PlaceErrors places, double ofPlaces) {
    List<Estimate.Assumption> exact = new ArrayList<>();
    if (!places.areStated()) {
      exact.add(Assumptions.places("the fluxes", ofPlaces));
    }
    boolean doubted = disturbances.stream().anyMatch(one -> one.source().equals(LAMBDA));
    exact.add(Assumptions.material(doubted ? "that λ is constant" : "λ, and that it is constant"));
    exact.addAll(
        Disturbances.leftOut(outline.edges().stream().anyMatch(edge -> !edge.doubts().isEmpty())));
    List<String> whole =
        outline.edges().stream()
            .filter(edge -> Boundary.segments(edge) == 1)
            .map(Edge::name)
            .toList();
    if (!whole.isEmpty()) {
      exact.add(Assumptions.fluxForm("is uniform on edge " + Words.list(whole)));
    }
    if (outline.edges().stream().anyMatch(edge -> Boundary.segments(edge) > 1)) {
      exact.add(Assumptions.fluxForm("has no peak narrower than a segment"));
    }
    return exact;
  }

  FluxOutcome failure(Ruling ruling, String message) {
    return new FluxOutcome(
        Outcome.without(ruling.verdict(), message, readings.count())
            .endingAt(data.model.field(data.tame())));
  }
}
