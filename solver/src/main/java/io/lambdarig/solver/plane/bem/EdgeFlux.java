package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Misfit;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ejml.simple.SimpleMatrix;

/** Finds the flux on the unknown edges of a body of known λ from temperatures inside it. */
public final class EdgeFlux {
  /** Beyond this, rounding alone decides some combination of the fluxes. */
  private static final double WORST_CONDITION = 1e11;

  /** The energy method's tolerance, in standard deviations, unless the misfit is larger. */
  private static final double TOLERANCE_SIGMAS = 1;

  private static final String FEWER = "use fewer segments";

  private final Outline outline;
  private final Readings readings;
  private final FluxModel model;
  private final Spectrum spectrum;

  /** T_d − Z, weighted: what the unknown fluxes have to explain. */
  private final SimpleMatrix excess;

  private final SimpleMatrix leastSquares;
  private final double[] meshErrors;
  private final Misfit misfit;
  private final double wattsPerMK;

  private EdgeFlux(Readings readings, double wattsPerMK, FluxModel model, FluxModel coarse) {
    this.readings = readings;
    this.wattsPerMK = wattsPerMK;
    this.model = model;
    outline = model.laplace.boundary.outline;
    int size = model.sensitivities.size();
    SimpleMatrix weighted = new SimpleMatrix(readings.sensors().size(), size);
    for (int k = 0; k < size; k++) {
      double[] column = model.laplace.atSensors(model.sensitivities.get(k));
      weighted.setColumn(k, 0, readings.weighted(i -> column[i]));
    }
    spectrum = new Spectrum(weighted);
    excess = new SimpleMatrix(readings.residuals(model.field(new double[size]).sensorsCelsius()));
    leastSquares = isSingular() ? new SimpleMatrix(size, 1) : spectrum.step(excess, 0);
    // The least-squares fluxes may be wild, and would overstate the mesh's error.
    double[] tame = values(isSingular() ? leastSquares : spectrum.step(excess, 1e-8));
    double[] fine = model.field(tame).sensorsCelsius();
    double[] rough = coarse.field(tame).sensorsCelsius();
    meshErrors = readings.weighted(i -> fine[i] - rough[i]);
    misfit = new Misfit(readings, values(residuals(leastSquares)), meshErrors);
  }

  /** Solves for the unknown fluxes or, if there are none, for the field alone. */
  public static FluxOutcome solve(
      Outline outline,
      double wattsPerMK,
      List<Sensor> sensors,
      Resolution resolution,
      FluxMethod method,
      Consumer<String> progress) {
    int unknowns =
        outline.edges().stream()
            .mapToInt(
                e -> e.condition() instanceof Condition.UnknownFlux flux ? flux.segments() : 0)
            .sum();
    Readings readings = unknowns == 0 ? null : new Readings(sensors, unknowns, FEWER);
    if (readings != null && method instanceof FluxMethod.Direct && readings.count() != unknowns) {
      throw new BadCase(
          ("The direct method needs one reading for each flux, but there are " + readings.count())
              + (" for " + unknowns + ". Use identify.method = \"least-squares\"."));
    }
    Boundary boundary = new Boundary(outline, resolution, false);
    progress.accept(boundary.summary());
    FluxModel model = new FluxModel(boundary, wattsPerMK, sensors);
    FluxModel coarse = new FluxModel(new Boundary(outline, resolution, true), wattsPerMK, sensors);
    return readings == null
        ? new FluxOutcome(Outcome.forward(model.field(new double[0]), coarse.field(new double[0])))
        : new EdgeFlux(readings, wattsPerMK, model, coarse).by(method);
  }

  private boolean isSingular() {
    return !(spectrum.conditionNumber() < WORST_CONDITION);
  }

  private FluxOutcome by(FluxMethod method) {
    if (isSingular()) {
      return failure(
          Verdict.NOT_IDENTIFIABLE,
          "Some patterns of flux change no reading. Put a sensor near each segment, or "
              + FEWER
              + ".");
    }
    if (method instanceof FluxMethod.Tikhonov tikhonov) {
      return stepFrom(0, tikhonov.gamma());
    }
    if (method instanceof FluxMethod.Sensitivity sensitivity) {
      return stepFrom(sensitivity.startWattsPerM2().orElse(bestUniform()), sensitivity.gamma());
    }
    if (method instanceof FluxMethod.Energy energy) {
      return leastEnergy(energy.toleranceKelvin());
    }
    // A square W makes least squares the direct solution.
    return judged(leastSquares, 0, OptionalDouble.empty());
  }

  private double bestUniform() {
    SimpleMatrix response = spectrum.matrix.mult(SimpleMatrix.ones(spectrum.size(), 1));
    return response.dot(excess) / response.dot(response);
  }

  private FluxOutcome stepFrom(double wattsPerM2, OptionalDouble stated) {
    SimpleMatrix start = SimpleMatrix.filled(spectrum.size(), 1, wattsPerM2);
    SimpleMatrix residuals = residuals(start);
    double gamma = stated.orElseGet(() -> spectrum.gammaFor(residuals, misfit.noiseScale()));
    SimpleMatrix fluxes = start.plus(spectrum.step(residuals, gamma));
    return judged(fluxes, priorGamma(fluxes), OptionalDouble.of(gamma));
  }

  private FluxOutcome leastEnergy(OptionalDouble statedKelvin) {
    SimpleMatrix residuals = residuals(leastSquares);
    double sigmas =
        Math.max(TOLERANCE_SIGMAS * misfit.noiseScale(), 1.01 * residuals.elementMaxAbs());
    double[] tolerances =
        readings.weighted(
            i -> readings.weight(i) == 0 ? 0 : statedKelvin.orElse(sigmas / readings.weight(i)));
    return LeastEnergy.fluxes(model, spectrum, leastSquares, residuals, tolerances)
        .map(fluxes -> judged(fluxes, priorGamma(fluxes), OptionalDouble.empty()))
        .orElseGet(
            () ->
                failure(
                    Verdict.NOT_CONVERGED,
                    "No fluxes were found that keep every sensor within the tolerance. Set a larger"
                        + " identify.tolerance_k, or use another method."));
  }

  /** The γ that assumes no more than that the fluxes are of about the size that was found. */
  private double priorGamma(SimpleMatrix fluxes) {
    double size = Math.max(fluxes.elementMaxAbs(), typicalWattsPerM2());
    return Math.pow(misfit.noiseScale() / (size * spectrum.largest()), 2);
  }

  /** The size of flux that matters here, even if the unknown one is zero. */
  private double typicalWattsPerM2() {
    double uniform = bestUniform();
    Field field = model.field(values(SimpleMatrix.filled(spectrum.size(), 1, uniform)));
    return Math.max(
        Math.abs(uniform), wattsPerMK * field.range().spanKelvin() / outline.sizeMetres());
  }

  /**
   * A regularised estimate scatters less, but only by being biased. So its error bars are those of
   * the estimate with this far weaker γ, widened by its distance from that estimate.
   */
  private FluxOutcome judged(SimpleMatrix fluxes, double priorGamma, OptionalDouble gamma) {
    SimpleMatrix bias = fluxes.minus(spectrum.step(excess, priorGamma));
    // One segment's change from the coarse mesh may be small by chance, so all take the largest.
    double meshSigma = spectrum.step(new SimpleMatrix(meshErrors), priorGamma).elementMaxAbs();
    List<FluxOutcome.Segment> segments = new ArrayList<>();
    boolean meshDominates = false;
    for (Edge edge : outline.edges()) {
      int parts = edge.condition() instanceof Condition.UnknownFlux flux ? flux.segments() : 0;
      for (int part = 0; part < parts; part++) {
        int k = segments.size();
        double sigma = Math.hypot(misfit.noiseScale() * spectrum.sigma(k, priorGamma), bias.get(k));
        meshDominates |= meshSigma > Math.max(sigma, 1e-3 * fluxes.elementMaxAbs());
        segments.add(
            new FluxOutcome.Segment(
                edge.name(),
                edge.shape().at((double) part / parts),
                edge.shape().at((part + 1.0) / parts),
                edge.shape().lengthMetres() / parts,
                fluxes.get(k),
                sigma,
                Math.hypot(misfit.coverageFactor() * sigma, Coverage.NORMAL_95 * meshSigma)));
      }
    }
    double widest = segments.stream().mapToDouble(one -> one.u95WattsPerM2()).max().orElseThrow();
    double vagueness = widest / Math.max(typicalWattsPerM2(), fluxes.elementMaxAbs() / 4);
    String known = Words.number(widest, 2) + " W/m²";
    if (vagueness > 2 && priorGamma == 0) {
      return failure(
          Verdict.NOT_IDENTIFIABLE,
          ("Noise leaves a flux uncertain by " + known + ". Move sensors nearer the edge, ")
              + (FEWER + ", or regularise with identify.method = \"sensitivity\"."));
    }
    List<String> warnings = new ArrayList<>(misfit.warnings());
    if (vagueness > 0.5) {
      warnings.add(
          "The readings hardly resolve single segments. Move sensors nearer the edge, or "
              + FEWER
              + ".");
    }
    if (meshDominates) {
      warnings.add("The mesh, not the noise, limits the result. Raise mesh.elements.");
    }
    Optional<String> complaint = misfit.complaint("the conductivity, or use more segments");
    Field field = model.field(values(fluxes));
    List<Estimate.SensorFit> fits = misfit.sensorFits(field.sensorsCelsius());
    Estimate estimate =
        new Estimate(
            complaint.isPresent() ? Verdict.POOR_FIT : Verdict.OK,
            complaint.orElse(
                "The model fits the readings. Each flux is known to "
                    + known
                    + " or better (95 %)."),
            warnings,
            readings.count(),
            1,
            Misfit.rmsKelvin(fits),
            Optional.empty(),
            List.of(),
            List.of(),
            fits);
    return new FluxOutcome(new Outcome(estimate, Optional.of(field)), segments, gamma);
  }

  private FluxOutcome failure(Verdict verdict, String message) {
    return new FluxOutcome(Outcome.without(verdict, message, readings.count()));
  }

  private SimpleMatrix residuals(SimpleMatrix fluxes) {
    return excess.minus(spectrum.matrix.mult(fluxes));
  }

  private static double[] values(SimpleMatrix column) {
    return column.getDDRM().data;
  }
}
