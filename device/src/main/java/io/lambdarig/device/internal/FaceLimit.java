package io.lambdarig.device.internal;

import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Optional;

/**
 * What the heated face may not pass, whether or not a sensor lies on it.
 *
 * @param maxCelsius infinity for no limit
 * @param conductivity a rough λ(T), which counts until the readings say otherwise; without one, the
 *     specimen is taken for the poorest conductor that they allow
 * @param forecast whether a schedule that would pass the limit is refused before any heat
 */
public record FaceLimit(double maxCelsius, Optional<PropertyCurve> conductivity, boolean forecast) {
  public FaceLimit {
    if (Double.isNaN(maxCelsius)) {
      throw new IllegalArgumentException("maxCelsius is NaN; give a temperature, or infinity.");
    }
  }

  /** A limit with nothing known of λ. */
  public static FaceLimit at(double maxCelsius) {
    return new FaceLimit(maxCelsius, Optional.empty(), false);
  }
}
