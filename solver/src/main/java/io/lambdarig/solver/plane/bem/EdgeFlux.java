package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.result.BadCase;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ejml.simple.SimpleMatrix;

/** Finds the flux on the unknown edges of a body of known λ from temperatures inside it. */
public final class EdgeFlux {
  /** The energy method's tolerance, in standard deviations, unless the misfit is larger. */
  private static final double TOLERANCE_SIGMAS = 1;

  private final FluxReadings data;
  private final FluxJudge judge;
  private final Consumer<String> progress;

  private EdgeFlux(FluxReadings data, FluxJudge judge, Consumer<String> progress) {
    this.data = data;
    this.judge = judge;
    this.progress = progress;
  }

  /** Solves for the unknown fluxes or, if there are none, for the field alone. λ is exact. */
  public static FluxOutcome solve(
      Outline outline,
      double wattsPerMK,
      List<Sensor> sensors,
      Resolution resolution,
      FluxMethod method,
      Consumer<String> progress) {
    return solve(outline, wattsPerMK, 0, sensors, resolution, method, progress);
  }

  /** The same for a λ with this standard uncertainty. */
  public static FluxOutcome solve(
      Outline outline,
      double wattsPerMK,
      double sigmaWattsPerMK,
      List<Sensor> sensors,
      Resolution resolution,
      FluxMethod method,
      Consumer<String> progress) {
    int unknowns = outline.edges().stream().mapToInt(Boundary::segments).sum();
    Readings readings = unknowns == 0 ? null : new Readings(sensors, unknowns, FluxJudge.FEWER);
    if (readings != null && method instanceof FluxMethod.Direct && readings.count() != unknowns) {
      throw new BadCase(
          ("The direct method needs one reading for each flux, but there are " + readings.count())
              + (" for " + unknowns + ". Use identify.method = \"least-squares\"."));
    }
    // With the patterns of Stepping there are n = 4 columns for each flux. The fit holds three
    // n × n matrices and four with a row for each sensor, of 8 bytes an entry.
    BadCase.unlessItFits(
        8.0 * 4 * unknowns * (3 * 4 * unknowns + 4 * sensors.size()),
        "Finding " + unknowns + " fluxes",
        "edge.segments");
    Boundary boundary = new Boundary(outline, resolution, false);
    progress.accept(boundary.summary());
    FluxModel model = new FluxModel(boundary, wattsPerMK, sensors);
    if (readings == null) {
      FluxModel coarse =
          new FluxModel(new Boundary(outline, resolution, true), wattsPerMK, sensors);
      return new FluxOutcome(
          Outcome.forward(model.field(new double[0]), coarse.field(new double[0])));
    }
    progress.accept("Fitting " + readings.count() + " readings.");
    FluxReadings data = new FluxReadings(readings, model);
    if (data.isSingular()) {
      String message =
          ("Some patterns of flux change no reading. " + BareSegments.of(outline, sensors))
              + ("Put a sensor near each segment, or " + FluxJudge.FEWER + ".");
      return new FluxOutcome(
          Outcome.without(Ruling.UNDETERMINED.verdict(), message, readings.count()));
    }
    return new EdgeFlux(data, new FluxJudge(data, sigmaWattsPerMK, resolution, progress), progress)
        .by(method);
  }

  private FluxOutcome by(FluxMethod method) {
    if (method instanceof FluxMethod.Tikhonov tikhonov) {
      return stepFrom(0, tikhonov.gamma());
    }
    if (method instanceof FluxMethod.Sensitivity sensitivity) {
      return stepFrom(
          sensitivity.startWattsPerM2().orElse(data.bestUniform()), sensitivity.gamma());
    }
    // The other methods have nothing but the readings to hold each flux.
    if (judge.noiseHidesASegment()) {
      return judge.hiddenByNoise(", or regularise with identify.method = \"sensitivity\"");
    }
    // A square W makes least squares the direct solution.
    return method instanceof FluxMethod.Energy energy
        ? leastEnergy(energy.toleranceKelvin())
        : judge.judged(data.leastSquares(), 0, OptionalDouble.empty());
  }

  private FluxOutcome stepFrom(double wattsPerM2, OptionalDouble stated) {
    SimpleMatrix start = data.uniform(wattsPerM2);
    SimpleMatrix residuals = data.residuals(start);
    double gamma = stated.orElseGet(() -> data.spectrum.gammaFor(residuals, judge.noiseScale()));
    SimpleMatrix fluxes = start.plus(data.spectrum.step(residuals, gamma));
    return judge.judged(fluxes, judge.weakGamma(fluxes), OptionalDouble.of(gamma));
  }

  private FluxOutcome leastEnergy(OptionalDouble statedKelvin) {
    SimpleMatrix leastSquares = data.leastSquares();
    SimpleMatrix residuals = data.residuals(leastSquares);
    double sigmas =
        Math.max(TOLERANCE_SIGMAS * judge.noiseScale(), 1.01 * residuals.elementMaxAbs());
    Readings readings = data.readings;
    double[] tolerances =
        readings.weighted(
            i -> readings.weight(i) == 0 ? 0 : statedKelvin.orElse(sigmas / readings.weight(i)));
    progress.accept("Seeking the least energy.");
    return LeastEnergy.fluxes(data.model, data.spectrum, leastSquares, residuals, tolerances)
        .map(fluxes -> judge.judged(fluxes, judge.weakGamma(fluxes), OptionalDouble.empty()))
        .orElseGet(
            () ->
                judge.failure(
                    Ruling.UNSETTLED,
                    "Within its limit of work, the search found no least energy that keeps every"
                        + " sensor within the tolerance. Set a larger identify.tolerance_k, or use"
                        + " another method."));
  }
}
