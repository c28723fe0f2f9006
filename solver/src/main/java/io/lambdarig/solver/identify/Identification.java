package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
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
 */
public record Identification(
    Slab slab,
    Form form,
    Optional<PropertyCurve> start,
    List<Double> knotsCelsius,
    List<Quantity> also,
    Map<Quantity, Double> uncertainties,
    Optional<TemperatureRange> range) {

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
    List<Quantity> known = Quantity.allOf(slab);
    if (!known.containsAll(also) || !known.containsAll(uncertainties.keySet())) {
      throw new IllegalArgumentException("Take quantities from Quantity.allOf for this slab.");
    }
    uncertainties.forEach(
        (quantity, sigma) -> {
          if (!(sigma >= 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException(
                "The uncertainty of " + quantity.key() + " is " + sigma + "; give zero or more.");
          }
        });
  }
}
