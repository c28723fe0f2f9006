package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The values at which a slab is modelled: one point that a search tries, or the answer it found.
 *
 * @param conductivity λ(T) in W/(m·K)
 * @param values these replace the slab's own; the initial temperature must be in one or the other
 */
public record Trial(PropertyCurve conductivity, Map<Quantity, Double> values) {
  public Trial {
    // In the caller's order, so that sums over them round the same way in every process.
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** The slab as described. */
  public static Trial of(PropertyCurve conductivity) {
    return new Trial(conductivity, Map.of());
  }

  /** The specimen's c(T) at these values, in J/(m³·K). */
  public PropertyCurve heatCapacity(Slab slab) {
    return new CoefficientSource(slab, this).heatCapacity();
  }

  /** The specimen's whole thickness at these values. */
  public double thicknessMetres(Slab slab) {
    for (Map.Entry<Quantity, Double> entry : values.entrySet()) {
      if (entry.getKey().kind() == Quantity.Kind.THICKNESS) {
        return entry.getValue();
      }
    }
    return slab.thicknessMetres();
  }
}
