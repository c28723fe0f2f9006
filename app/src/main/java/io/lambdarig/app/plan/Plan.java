package io.lambdarig.app.plan;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.plan.HeatLimits;
import io.lambdarig.solver.plan.PlanChoices;
import io.lambdarig.solver.plan.Planner;
import io.lambdarig.solver.plan.Prediction;
import io.lambdarig.solver.plan.Suggestion;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** What a rig would give as it is written, and what would do better. */
final class Plan {

  final Rig rig;
  final List<String> assumptions = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** Empty if the rig has no heating or no duration yet. */
  final Optional<Prediction> asWritten;

  final Optional<Suggestion> suggestion;

  private final Planner planner;
  private final PlanChoices choices;

  Plan(Rig rig) {
    this(rig, true);
  }

  Plan(Rig rig, boolean suggests) {
    this.rig = rig;
    Slab body = body(rig.wholeSlab());
    planner =
        new Planner(
            rig.identification(),
            body,
            conductivity(body.initialCelsius().orElseThrow()),
            rig.samplePeriodSeconds().orElse(1),
            Steering.limits(rig),
            Steering.goal(rig));
    choices = new PlanChoices(planner);
    Steering.check(rig);
    double seconds =
        rig.durationSeconds().orElseGet(() -> choices.usualSeconds(rig.heatsAutomatically()));
    asWritten = predict(seconds);
    asWritten.ifPresent(this::warnAbout);
    suggestion = suggests ? planner.suggest(hottestCelsius(), seconds) : Optional.empty();
  }

  /** The greatest error bar over the range that matters, as a fraction of λ. */
  OptionalDouble worstShare(Prediction prediction, ToDoubleFunction<Conductivity.Point> bar) {
    return choices.worstShare(prediction, bar);
  }

  /** Whether the rig as written keeps its limits and knows λ better than the suggestion. */
  boolean knowsLambdaBetter() {
    return asWritten.isPresent()
        && suggestion.isPresent()
        && warnings.isEmpty()
        && choices.knowsBetter(asWritten.get(), suggestion.get().prediction());
  }

  /** Whether it also reads as far. */
  boolean beatsTheSuggestion() {
    return knowsLambdaBetter()
        && choices.readsAsFar(asWritten.orElseThrow(), suggestion.orElseThrow().prediction());
  }

  private Optional<Prediction> predict(double seconds) {
    boolean heated = rig.section("heater").has("schedule") || !rig.wholeSlab().front().isFree();
    if (!heated || (rig.durationSeconds().isEmpty() && rig.targetPrecision().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        (rig.heatsAutomatically() ? planner.automatic(seconds) : planner.scheduled(seconds))
            .orElseThrow(
                () ->
                    rig.section("heater")
                        .error(
                            "schedule",
                            "takes the specimen to where the λ(T) assumed is no longer positive."
                                + " Use a smaller flux, a shorter run or a constant λ.")));
  }

  private void warnAbout(Prediction prediction) {
    HeatLimits limits = planner.limits();
    String faceKey =
        rig.section("limits").has(TableKeys.FACE_LIMIT)
            ? TableKeys.FACE_LIMIT
            : TableKeys.SENSOR_LIMIT;
    if (prediction.peakCelsius() > Steering.celsius(rig, faceKey)) {
      warnOfLimit("The heated face", faceKey);
    } else if (prediction.peakReadingCelsius() > Steering.celsius(rig, TableKeys.SENSOR_LIMIT)) {
      warnOfLimit("A sensor", TableKeys.SENSOR_LIMIT);
    }
    if (prediction.peakWattsPerM2() > limits.maxWattsPerM2()) {
      warnings.add("The schedule asks for more than heater.max_flux_w_m2, so run would refuse it.");
    }
    if (rig.targetPrecision().isPresent() && !prediction.reachesGoal()) {
      warnings.add("The run would end before it reaches run.target_precision.");
    }
  }

  private void warnOfLimit(String what, String key) {
    warnings.add(
        what
            + " would pass limits."
            + key
            + ", "
            + Figures.significant(Steering.celsius(rig, key), 6)
            + " °C. Lower the flux or shorten the run.");
  }

  /** What the suggestion heats to: the top of the range, the limit, or as the rig does now. */
  private double hottestCelsius() {
    return choices
        .hottestCelsius()
        .or(() -> asWritten.map(Prediction::peakCelsius))
        .orElseThrow(
            () ->
                rig.section("identify")
                    .wrong(
                        "range_c",
                        "the temperatures to plan for, as [lowest, highest], or else"
                            + " limits.max_temperature_c, or a schedule with run.duration_s"));
  }

  /**
   * On a simulated bench the true λ is the better guide, since the start may be poor on purpose.
   */
  private PropertyCurve conductivity(double initialCelsius) {
    Optional<PropertyCurve> simulated =
        Simulation.conductivity(rig, initialCelsius)
            .filter(truth -> Drivers.simulated(rig) || rig.identification().start().isEmpty());
    assumptions.add("λ(T) is " + origin(simulated.isPresent()));
    return simulated
        .or(() -> rig.identification().start())
        .orElseThrow(
            () ->
                rig.section("specimen")
                    .wrong("conductivity_w_mk", "a rough λ in W/(m·K), which a plan starts from"));
  }

  private String origin(boolean simulated) {
    String key = "conductivity_w_mk";
    Section simulator = rig.section("simulator");
    if (simulated && (simulator.has(key) || simulator.has("specimen." + key))) {
      return "simulator." + key;
    }
    if (simulated && (simulator.has("material") || simulator.has("specimen.material"))) {
      return "typical of simulator.material";
    }
    if (!rig.section("specimen").isDerived(key)) {
      return "specimen." + key;
    }
    return (simulated ? "typical of" : "on the low side for") + " specimen.material";
  }

  private Slab body(Slab slab) {
    Slab body = PlanChoices.completed(slab, Simulation.ROOM_CELSIUS);
    if (slab.initialCelsius().isEmpty()) {
      assumptions.add(
          "the specimen starts at "
              + Figures.significant(body.initialCelsius().orElseThrow(), 6)
              + " °C");
    }
    if (slab.sensors().stream().anyMatch(sensor -> sensor.noiseKelvin().isEmpty())) {
      assumptions.add(
          "a sensor without noise_k has " + PlanChoices.ASSUMED_NOISE_KELVIN + " K of noise");
    }
    if (!rig.identification().calibration().constants().isEmpty()) {
      assumptions.add("the bench's constants are as calibrated");
    }
    return body;
  }
}
