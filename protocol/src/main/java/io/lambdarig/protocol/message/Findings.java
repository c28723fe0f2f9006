package io.lambdarig.protocol.message;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a set of readings says: the part that a {@link LiveEstimate} and a {@link Result} share.
 *
 * @param verdict "collecting", "ok", "poor_fit", "not_identifiable" or "not_converged"
 * @param also the further quantities estimated
 * @param budget the sources of λ's uncertainty, largest first
 * @param takenAsExact what the error bars leave out
 */
public record Findings(
    String verdict,
    String message,
    List<String> warnings,
    int samples,
    int iterations,
    OptionalDouble rmsKelvin,
    Optional<Curve> curve,
    List<Measured> also,
    List<BudgetLine> budget,
    List<SensorFit> sensors,
    List<Derived> derived,
    Optional<Repeats> repeats,
    List<Assumption> takenAsExact) {

  /** Something taken as exact, and the fraction by which the error that it names would tell. */
  public record Assumption(String source, String what, OptionalDouble relative) {}

  /** λ/c, and half its 95 % interval. */
  public record Diffusivity(double m2PerSecond, double u95M2PerSecond) {
    private static final String KEY = "diffusivity_mid_m2_s";

    private Derived asDerived() {
      return new Derived(KEY, "diffusivity_u95_m2_s", m2PerSecond, u95M2PerSecond);
    }
  }

  /** The runs of a joint fit, and the standard deviation of their departures. */
  public record Repeats(List<Run> runs, OptionalDouble repeatability) {}

  /** What one run says alone; its departure from the joint curve is a fraction. */
  public record Run(
      String name,
      double celsius,
      OptionalDouble wattsPerMK,
      OptionalDouble departure,
      boolean disagrees) {}

  /** A slab's thermal resistance, and half its 95 % interval. */
  public record Resistance(double m2KPerWatt, double u95M2KPerWatt) {
    private static final String KEY = "resistance_m2k_w";

    private Derived asDerived() {
      return new Derived(KEY, "resistance_u95_m2k_w", m2KPerWatt, u95M2KPerWatt);
    }
  }

  /**
   * A number that the fit derives, and half its 95 % interval, each with its key in the JSON.
   *
   * @param u95Key empty for a number that has no interval
   */
  public record Derived(String key, String u95Key, double value, double u95) {}

  /** An estimated quantity, in the unit that its key names. */
  public record Measured(String key, double value, double sigma) {}

  /** One source's part in λ's uncertainty; {@code relative} and {@code share} are fractions. */
  public record BudgetLine(
      String source,
      OptionalDouble stated,
      double sigmaWattsPerMK,
      double relative,
      double share) {}

  /** How well the model follows a sensor, and what it gives for it at the latest sample. */
  public record SensorFit(
      String name, double rmsKelvin, double noiseKelvin, int spikes, double modelCelsius) {}

  public Findings {
    warnings = List.copyOf(warnings);
    also = List.copyOf(also);
    budget = List.copyOf(budget);
    sensors = List.copyOf(sensors);
    derived = List.copyOf(derived);
    takenAsExact = List.copyOf(takenAsExact);
  }

  /** With the two derived properties that have types of their own. */
  public Findings(
      String verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Curve> curve,
      List<Measured> also,
      List<BudgetLine> budget,
      List<SensorFit> sensors,
      Optional<Resistance> resistance,
      Optional<Diffusivity> diffusivity,
      Optional<Repeats> repeats,
      List<Assumption> takenAsExact) {
    this(
        verdict,
        message,
        warnings,
        samples,
        iterations,
        rmsKelvin,
        curve,
        also,
        budget,
        sensors,
        Stream.concat(
                diffusivity.map(Diffusivity::asDerived).stream(),
                resistance.map(Resistance::asDerived).stream())
            .toList(),
        repeats,
        takenAsExact);
  }

  /** With nothing named as taken to be exact. */
  public Findings(
      String verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Curve> curve,
      List<Measured> also,
      List<BudgetLine> budget,
      List<SensorFit> sensors,
      Optional<Resistance> resistance,
      Optional<Diffusivity> diffusivity,
      Optional<Repeats> repeats) {
    this(
        verdict,
        message,
        warnings,
        samples,
        iterations,
        rmsKelvin,
        curve,
        also,
        budget,
        sensors,
        resistance,
        diffusivity,
        repeats,
        List.of());
  }

  /** With nothing derived from λ, and of one run. */
  public Findings(
      String verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Curve> curve,
      List<Measured> also,
      List<BudgetLine> budget,
      List<SensorFit> sensors) {
    this(
        verdict,
        message,
        warnings,
        samples,
        iterations,
        rmsKelvin,
        curve,
        also,
        budget,
        sensors,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** A slab's thermal resistance, from among {@link #derived}. */
  public Optional<Resistance> resistance() {
    return withKey(Resistance.KEY).map(found -> new Resistance(found.value, found.u95));
  }

  /** The diffusivity, from among {@link #derived}. */
  public Optional<Diffusivity> diffusivity() {
    return withKey(Diffusivity.KEY).map(found -> new Diffusivity(found.value, found.u95));
  }

  private Optional<Derived> withKey(String key) {
    return derived.stream().filter(one -> one.key.equals(key)).findFirst();
  }

  void writeScalars(JsonWriter json) {
    json.integer("schema", Message.SCHEMA).text("verdict", verdict).text("message", message);
    curve.ifPresent(found -> found.writeScalars(json));
    for (Derived one : derived) {
      json.number(one.key, one.value);
      if (!one.u95Key.isEmpty()) {
        json.number(one.u95Key, one.u95);
      }
    }
    repeats.ifPresent(found -> json.number("repeatability", found.repeatability));
    json.number("rms_k", rmsKelvin).integer("iterations", iterations).integer("samples", samples);
    if (!sensors.isEmpty()) {
      json.integer("spikes", sensors.stream().mapToInt(SensorFit::spikes).sum());
    }
  }

  void writeLists(JsonWriter json) {
    json.texts("warnings", warnings);
    curve.ifPresent(found -> found.writeLists(json));
    writeAlsoAndBudget(json);
    writeTakenAsExact(json);
    json.objects(
        "sensors",
        sensors,
        (sensor, row) ->
            row.text("name", sensor.name)
                .number("rms_k", sensor.rmsKelvin)
                .number("noise_k", sensor.noiseKelvin)
                .integer("spikes", sensor.spikes)
                .number("model_c", sensor.modelCelsius));
    repeats.ifPresent(found -> json.objects("runs", found.runs, Findings::writeRun));
  }

  private static void writeRun(Run run, JsonWriter row) {
    row.text("name", run.name)
        .number("t_mid_c", run.celsius)
        .number("lambda_mid_w_mk", run.wattsPerMK)
        .number("departure", run.departure)
        .flag("disagrees", run.disagrees);
  }

  /** The keys of λ(T) and its uncertainty alone, for a result that is not of a run. */
  public void writeCurveAndBudget(JsonWriter json) {
    curve.ifPresent(
        found -> {
          found.writeScalars(json);
          found.writeLists(json);
        });
    writeBudget(json);
  }

  /** The keys also and budget, for a result that writes its own curve. */
  public void writeAlsoAndBudget(JsonWriter json) {
    json.object("also", this::writeAlso);
    writeBudget(json);
  }

  /** The key taken_as_exact, unless there is nothing to list. */
  public void writeTakenAsExact(JsonWriter json) {
    if (!takenAsExact.isEmpty()) {
      json.objects(
          "taken_as_exact",
          takenAsExact,
          (one, row) ->
              row.text("source", one.source)
                  .text("what", one.what)
                  .number("relative", one.relative));
    }
  }

  private void writeBudget(JsonWriter json) {
    json.objects(
        "budget",
        budget,
        (line, row) ->
            row.text("source", line.source)
                .number("stated", line.stated)
                .number("sigma_w_mk", line.sigmaWattsPerMK)
                .number("relative", line.relative)
                .number("share", line.share));
  }

  private void writeAlso(JsonWriter json) {
    for (Measured measured : also) {
      json.object(
          measured.key,
          entry -> entry.number("value", measured.value).number("sigma", measured.sigma));
    }
  }
}
