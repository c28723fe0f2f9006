package io.lambdarig.solver.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What the readings so far say. Every number in it is finite; what is not known is empty.
 *
 * @param message the verdict's cause and the next step, in plain sentences
 * @param warnings limits that hold whatever the verdict
 * @param samples rows of the recording used
 * @param also the further quantities estimated
 * @param budget the sources of λ's uncertainty, largest first
 * @param sensors one for each sensor that the model predicts
 * @param derived further numbers by their keys, such as the diffusivity, whenever it has a curve
 * @param repeats of a joint fit that has a curve
 * @param takenAsExact what the error bars leave out, whenever there are any
 */
public record Estimate(
    Verdict verdict,
    String message,
    List<String> warnings,
    int samples,
    int iterations,
    OptionalDouble rmsKelvin,
    Optional<Conductivity> conductivity,
    List<Measured> also,
    List<BudgetLine> budget,
    List<SensorFit> sensors,
    List<Derived> derived,
    Optional<Repeats> repeats,
    List<Assumption> takenAsExact) {

  /**
   * Something that the result takes as exact.
   *
   * @param source "places", "form", "boundary", "geometry" or "material"
   * @param what the same for people, as a part of a sentence
   * @param relative the standard uncertainty that the error named in {@code what} would give the
   *     result, as a fraction of it, if one was tried
   */
  public record Assumption(String source, String what, OptionalDouble relative) {
    public Assumption(String source, String what) {
      this(source, what, OptionalDouble.empty());
    }
  }

  /** λ/c at the middle of λ's range, and half the 95 % interval of that. */
  public record Diffusivity(double m2PerSecond, double u95M2PerSecond) {
    private static final String KEY = "diffusivity_mid_m2_s";

    private Derived asDerived() {
      return new Derived(KEY, m2PerSecond, u95M2PerSecond);
    }
  }

  /**
   * The runs of a joint fit.
   *
   * @param repeatability the standard deviation of their departures, if they can show it
   */
  public record Repeats(List<Run> runs, OptionalDouble repeatability) {
    public Repeats {
      runs = List.copyOf(runs);
    }
  }

  /**
   * What one run says alone, at the middle of its own temperatures, if it says anything.
   *
   * @param departure from the joint curve there, as a fraction of it
   */
  public record Run(
      String name,
      double celsius,
      OptionalDouble wattsPerMK,
      OptionalDouble departure,
      boolean disagrees) {}

  /** The whole thickness over λ at the middle of its range, and half the 95 % interval of that. */
  public record Resistance(double m2KPerWatt, double u95M2KPerWatt) {
    private static final String KEY = "resistance_m2k_w";

    private Derived asDerived() {
      return new Derived(KEY, m2KPerWatt, u95M2KPerWatt);
    }
  }

  /**
   * A number that the fit derives, in the unit that its key names. A property of the specimen is at
   * the middle of λ's range.
   *
   * @param key as in a result's JSON, such as "diffusivity_mid_m2_s"
   * @param u95 half its 95 % interval, or 0 for a number that has none
   */
  public record Derived(String key, double value, double u95) {}

  /** An estimated quantity and its standard uncertainty, in the unit that its key names. */
  public record Measured(String key, double value, double sigma) {}

  /**
   * One source of uncertainty in λ, as a root mean square over the supported range. Where fluxes
   * are sought it is of them, over the segments: read {@link #sigma()}.
   *
   * @param source "fit", the key of a stated uncertainty or a flaw, "calibration", "repeatability"
   *     for the scatter between runs, "misfit" for what the model misses, or "identify.knots_c" for
   *     what a table misses between its knots
   * @param stated that standard uncertainty, in the key's unit
   * @param relative the standard uncertainty that it gives λ, as a fraction of λ
   * @param share its fraction of the total variance
   */
  public record BudgetLine(
      String source, OptionalDouble stated, double sigmaWattsPerMK, double relative, double share) {
    /** In the unit of what was sought: W/(m·K) for λ, and W/m² for a flux. */
    public double sigma() {
      return sigmaWattsPerMK;
    }
  }

  /**
   * How well the model follows one sensor.
   *
   * @param noiseKelvin as stated, or else as estimated
   * @param spikes readings set aside
   * @param modelCelsius what the model gives for it at the latest sample
   */
  public record SensorFit(
      String name, double rmsKelvin, double noiseKelvin, int spikes, double modelCelsius) {}

  public Estimate {
    warnings = List.copyOf(warnings);
    also = List.copyOf(also);
    budget = List.copyOf(budget);
    sensors = List.copyOf(sensors);
    derived = List.copyOf(derived);
    takenAsExact = List.copyOf(takenAsExact);
  }

  /** With the two derived properties that have types of their own. */
  public Estimate(
      Verdict verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Conductivity> conductivity,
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
        conductivity,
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
  public Estimate(
      Verdict verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Conductivity> conductivity,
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
        conductivity,
        also,
        budget,
        sensors,
        resistance,
        diffusivity,
        repeats,
        List.of());
  }

  /** With nothing derived from λ, and of one run. */
  public Estimate(
      Verdict verdict,
      String message,
      List<String> warnings,
      int samples,
      int iterations,
      OptionalDouble rmsKelvin,
      Optional<Conductivity> conductivity,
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
        conductivity,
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

  /** The same numbers under other words. */
  public Estimate reworded(Verdict otherVerdict, String otherMessage, List<String> otherWarnings) {
    return with(otherVerdict, otherMessage, otherWarnings, repeats, takenAsExact);
  }

  /** The same, with these named as taken to be exact. */
  public Estimate takingAsExact(List<Assumption> assumptions) {
    return with(verdict, message, warnings, repeats, assumptions);
  }

  /** The same, with its runs under these names. */
  public Estimate withRunsNamed(List<String> names) {
    List<Run> named = new ArrayList<>();
    for (Run run : repeats.map(Repeats::runs).orElse(List.of())) {
      named.add(
          new Run(
              names.get(named.size()), run.celsius, run.wattsPerMK, run.departure, run.disagrees));
    }
    Optional<Repeats> renamed = repeats.map(all -> new Repeats(named, all.repeatability));
    return with(verdict, message, warnings, renamed, takenAsExact);
  }

  private Estimate with(
      Verdict otherVerdict,
      String otherMessage,
      List<String> otherWarnings,
      Optional<Repeats> otherRepeats,
      List<Assumption> assumptions) {
    return new Estimate(
        otherVerdict,
        otherMessage,
        otherWarnings,
        samples,
        iterations,
        rmsKelvin,
        conductivity,
        also,
        budget,
        sensors,
        derived,
        otherRepeats,
        assumptions);
  }

  /** A verdict with no numbers. */
  public static Estimate without(Verdict verdict, String message, int samples) {
    return new Estimate(
        verdict,
        message,
        List.of(),
        samples,
        0,
        OptionalDouble.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of());
  }
}
