package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Question;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What to find, and what is known beforehand.
 *
 * @param start a guess at λ(T) in W/(m·K); the answer does not depend on it
 * @param knotsCelsius the knots of a {@link Form#TABLE}; if empty, those of a tabulated start, or
 *     else knots spread over the temperatures measured
 * @param also further quantities to estimate, started from their values in the slab
 * @param uncertainties standard uncertainties; that of an estimated quantity acts as a prior
 * @param range the temperatures that matter to the user
 * @param bench whether the slab's description is exact
 * @param window the readings that are scored
 * @param calibration the bench's constants, as far as they have been measured
 */
public record Identification(
    Slab slab,
    Form form,
    Optional<PropertyCurve> start,
    List<Double> knotsCelsius,
    List<Quantity> also,
    Map<Quantity, Double> uncertainties,
    Optional<TemperatureRange> range,
    Bench bench,
    Window window,
    Calibration calibration) {

  /** How far the slab's description is believed. */
  public enum Bench {
    /** It is exact. */
    IDEAL,
    /**
     * Every ordinary flaw is estimated beside λ, each held by a prior, so that the band includes
     * them. An uncertainty replaces a flaw's prior, and one of zero holds the quantity fixed. A
     * quantity in {@code also} that has none is free.
     */
    REAL
  }

  /** The shape of λ(T). */
  public enum Form {
    CONSTANT,
    LINEAR,
    QUADRATIC,
    TABLE
  }

  public Identification {
    knotsCelsius = List.copyOf(knotsCelsius);
    also = also.stream().distinct().toList();
    uncertainties = Collections.unmodifiableMap(new LinkedHashMap<>(uncertainties));
    Question.check(slab, knotsCelsius, also, uncertainties);
  }

  /** On an ideal bench, with every reading scored. */
  public Identification(
      Slab slab,
      Form form,
      Optional<PropertyCurve> start,
      List<Double> knotsCelsius,
      List<Quantity> also,
      Map<Quantity, Double> uncertainties,
      Optional<TemperatureRange> range) {
    this(
        slab,
        form,
        start,
        knotsCelsius,
        also,
        uncertainties,
        range,
        Bench.IDEAL,
        Window.ALL,
        Calibration.NONE);
  }

  public Identification withBench(Bench other) {
    return new Identification(
        slab, form, start, knotsCelsius, also, uncertainties, range, other, window, calibration);
  }

  /** For a slab that has the same quantities. */
  public Identification withSlab(Slab other) {
    return new Identification(
        other, form, start, knotsCelsius, also, uncertainties, range, bench, window, calibration);
  }

  public Identification withStart(PropertyCurve guess) {
    return new Identification(
        slab,
        form,
        Optional.of(guess),
        knotsCelsius,
        also,
        uncertainties,
        range,
        bench,
        window,
        calibration);
  }

  /** Asking for another form of λ(T), and other further quantities. */
  public Identification seeking(Form otherForm, List<Quantity> others) {
    return new Identification(
        slab,
        otherForm,
        start,
        knotsCelsius,
        others,
        uncertainties,
        range,
        bench,
        window,
        calibration);
  }

  public Identification withUncertainties(Map<Quantity, Double> others) {
    return new Identification(
        slab, form, start, knotsCelsius, also, others, range, bench, window, calibration);
  }

  public Identification withCalibration(Calibration other) {
    return new Identification(
        slab, form, start, knotsCelsius, also, uncertainties, range, bench, window, other);
  }

  public boolean realBench() {
    return bench == Bench.REAL;
  }

  /** This, in the terms of the search, which lies below this package. */
  Question question() {
    return new Question(
        slab,
        switch (form) {
          case CONSTANT -> io.lambdarig.solver.internal.experiment.Form.CONSTANT;
          case LINEAR -> io.lambdarig.solver.internal.experiment.Form.LINEAR;
          case QUADRATIC -> io.lambdarig.solver.internal.experiment.Form.QUADRATIC;
          case TABLE -> io.lambdarig.solver.internal.experiment.Form.TABLE;
        },
        start,
        knotsCelsius,
        also,
        uncertainties,
        range,
        realBench(),
        calibration.calibrated());
  }

  /** This with one run, of a recording's first rows. */
  @Internal
  public Evidence evidence(Recording recording, int rows, Scheme scheme) {
    return new Evidence(question(), List.of(new Experiment(slab, recording, rows, scheme, window)));
  }

  /** This with whole runs. */
  Evidence evidence(List<Run> runs, Scheme scheme) {
    List<Quantity> quantities = Quantity.estimable(slab);
    if (runs.isEmpty()
        || !runs.stream().allMatch(run -> Quantity.estimable(run.slab()).equals(quantities))) {
      throw new IllegalArgumentException(
          "Give at least one run, and all of the identification's specimen and sensors.");
    }
    return new Evidence(
        question(),
        runs.stream()
            .map(
                run ->
                    new Experiment(
                        run.slab(), run.recording(), run.recording().size(), scheme, run.window()))
            .toList());
  }
}
