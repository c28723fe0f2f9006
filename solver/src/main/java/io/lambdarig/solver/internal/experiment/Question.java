package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a fit is asked to find, and what is known beforehand. A caller's {@code Identification}
 * becomes one, and documents the parts. The search varies it to try out other forms and causes.
 */
public record Question(
    Slab slab,
    Form form,
    Optional<PropertyCurve> start,
    List<Double> knotsCelsius,
    List<Quantity> also,
    Map<Quantity, Double> uncertainties,
    Optional<TemperatureRange> range,
    boolean realBench,
    Calibrated calibration) {

  public Question {
    also = also.stream().distinct().toList();
    check(slab, knotsCelsius, also, uncertainties);
  }

  /** Throws {@link IllegalArgumentException} unless a fit could be asked this. */
  public static void check(
      Slab slab,
      List<Double> knotsCelsius,
      List<Quantity> also,
      Map<Quantity, Double> uncertainties) {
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

  Question seeking(Form otherForm, List<Quantity> others) {
    return new Question(
        slab, otherForm, start, knotsCelsius, others, uncertainties, range, realBench, calibration);
  }

  Question withSlab(Slab other) {
    return new Question(
        other, form, start, knotsCelsius, also, uncertainties, range, realBench, calibration);
  }

  Question onRealBench() {
    return new Question(
        slab, form, start, knotsCelsius, also, uncertainties, range, true, calibration);
  }
}
