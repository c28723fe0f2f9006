package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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
    if (IntStream.range(0, slab.sensors().size()).noneMatch(slab::predicts)) {
      throw new IllegalArgumentException(
          "No sensor is left to fit; add one between the faces that follow sensors.");
    }
    for (int k = 1; k < knotsCelsius.size(); k++) {
      if (!(knotsCelsius.get(k) > knotsCelsius.get(k - 1))) {
        throw new IllegalArgumentException(
            "knotsCelsius is " + knotsCelsius + "; list them by rising temperature.");
      }
    }
    List<Quantity> known = Quantity.estimable(slab);
    if (!known.containsAll(also) || !known.containsAll(uncertainties.keySet())) {
      throw new IllegalArgumentException("Take quantities from Quantity.estimable for this slab.");
    }
    uncertainties.forEach(
        (quantity, sigma) -> {
          if (!(sigma >= 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException(
                "The uncertainty of " + quantity.key() + " is " + sigma + "; give zero or more.");
          }
        });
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
}
