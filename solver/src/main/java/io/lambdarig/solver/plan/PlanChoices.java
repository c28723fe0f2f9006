package io.lambdarig.solver.plan;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Slab;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** What a plan assumes and aims for where its rig does not say, and how it compares two runs. */
@Internal
public record PlanChoices(Planner planner) {
  /** Typical of a thermocouple on a 19-bit converter. */
  public static final double ASSUMED_NOISE_KELVIN = 0.1;

  /** The face must pass the top of the range a little, for the readings to cover it. */
  private static final double PAST_THE_RANGE = 1.02;

  /** With no duration to go by: the time λ·t/(c·L²) in which heat crosses the specimen. */
  private static final double USUAL_FOURIER_NUMBER = 0.3;

  private static final double LONGEST_USUAL_SECONDS = 3600;

  /** The suggestion is itself only within a tenth of the best constant flux. */
  private static final double CLEARLY_NARROWER = 1.1;

  /** A run that steers itself to a precision is given this many samples to reach it. */
  private static final int STEERED_SAMPLES = 500;

  /** The slab as a {@link Planner} needs it: with a start, and a noise for every sensor. */
  public static Slab completed(Slab slab, double roomCelsius) {
    double initial = slab.initialCelsius().orElse(slab.ambientCelsius().orElse(roomCelsius));
    return slab.withStart(OptionalDouble.of(initial), slab.ambientCelsius())
        .withSensors(
            slab.sensors().stream()
                .map(one -> one.withNoise(one.noiseKelvin().orElse(ASSUMED_NOISE_KELVIN)))
                .toList());
  }

  /** A duration for a rig that states none. */
  public double usualSeconds(boolean heatsAutomatically) {
    Slab body = planner.body();
    double diffusivity =
        planner.conductivity().at(startCelsius()) / body.heatCapacity().at(startCelsius());
    double crossing = USUAL_FOURIER_NUMBER * Math.pow(body.thicknessMetres(), 2) / diffusivity;
    boolean steered = heatsAutomatically && planner.goal().isPresent();
    return Math.min(
        LONGEST_USUAL_SECONDS, steered ? STEERED_SAMPLES * planner.periodSeconds() : crossing);
  }

  /** What a suggestion heats to: the top of the range, or else the limit; empty without either. */
  public Optional<Double> hottestCelsius() {
    return planner
        .identification()
        .range()
        .map(wanted -> startCelsius() + PAST_THE_RANGE * (wanted.maxCelsius() - startCelsius()))
        .or(() -> Optional.of(planner.limits().maxCelsius()).filter(Double::isFinite));
  }

  /** The greatest error bar over the range that matters, as a fraction of λ. */
  public OptionalDouble worstShare(
      Prediction prediction, ToDoubleFunction<Conductivity.Point> bar) {
    return prediction.estimate().conductivity().stream()
        .mapToDouble(c -> c.worstShare(planner.identification().range().orElse(c.range()), bar))
        .findFirst();
  }

  /** Whether a run is sound and knows λ clearly better than another, each over its own range. */
  public boolean knowsBetter(Prediction own, Prediction other) {
    return own.estimate().verdict() == Verdict.OK
        && worstShare(own, Conductivity.Point::u95WattsPerMK).orElseThrow() * CLEARLY_NARROWER
            < worstShare(other, Conductivity.Point::u95WattsPerMK).orElse(0);
  }

  public boolean readsAsFar(Prediction own, Prediction other) {
    return PAST_THE_RANGE * (own.peakCelsius() - startCelsius())
        >= other.peakCelsius() - startCelsius();
  }

  private double startCelsius() {
    return planner.body().initialCelsius().orElseThrow();
  }
}
