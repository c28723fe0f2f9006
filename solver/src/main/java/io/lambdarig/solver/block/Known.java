package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.PropertyCurve;
import java.util.List;
import java.util.Optional;

/**
 * What is known of the material beforehand. Temperatures alone fix c and λ only up to a common
 * factor, so something must be.
 *
 * @param heatCapacity the whole of c(T) in J/(m³·K), which leaves only λ to find
 */
public record Known(
    List<Pin> capacityPins, List<Pin> conductivityPins, Optional<PropertyCurve> heatCapacity) {

  /** A property's value at one temperature. */
  public record Pin(double celsius, double value) {
    public Pin {
      if (!(value > 0 && Double.isFinite(value + celsius))) {
        throw new IllegalArgumentException("A pinned value is " + value + "; give a positive one.");
      }
    }
  }

  public Known {
    capacityPins = List.copyOf(capacityPins);
    conductivityPins = List.copyOf(conductivityPins);
    if (capacityPins.isEmpty() && conductivityPins.isEmpty() && heatCapacity.isEmpty()) {
      throw new IllegalArgumentException("Pin a value of c or λ, or give the whole of c.");
    }
  }
}
