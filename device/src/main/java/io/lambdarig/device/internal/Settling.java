package io.lambdarig.device.internal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The rest between two runs of a series. It is over when the specimen is nearly back where the
 * series began, or has stopped cooling because the room has warmed meanwhile.
 */
public final class Settling {
  private static final double BACK_KELVIN = 1;
  private static final double BACK_SHARE = 0.05;

  /** Twice a thermocouple's noise, over a time in which a thick foam still cools by more. */
  private static final double STALLED_KELVIN = 0.2;

  private static final double STALLED_SECONDS = 600;

  private final List<Stillness.Sensor> before;
  private double firstKelvin = Double.NaN;
  private double markSeconds;
  private double markKelvin;
  private OptionalDouble secondsLeft = OptionalDouble.empty();

  /** {@code before} is the bench as the first run found it. */
  public Settling(List<Stillness.Sensor> before) {
    this.before = before;
  }

  /** Takes each look at the bench in turn. */
  public boolean isOverAt(Stillness now) {
    double excess = excessKelvin(now);
    if (Double.isNaN(firstKelvin)) {
      firstKelvin = excess;
      markKelvin = excess;
    }
    double back = Math.max(BACK_KELVIN, BACK_SHARE * firstKelvin);
    if (excess <= back) {
      return true;
    }
    if (excess < firstKelvin - BACK_KELVIN) { // The excess falls about as exp(−t/τ).
      double tau = now.seconds() / Math.log(firstKelvin / excess);
      secondsLeft = OptionalDouble.of(tau * Math.log(excess / back));
    }
    if (now.seconds() - markSeconds < STALLED_SECONDS) {
      return false;
    }
    boolean stalled = Math.abs(markKelvin - excess) < STALLED_KELVIN;
    markSeconds = now.seconds();
    markKelvin = excess;
    return stalled;
  }

  /** Empty until the specimen has cooled enough to tell. */
  public OptionalDouble secondsLeft() {
    return secondsLeft;
  }

  private double excessKelvin(Stillness now) {
    double excess = 0;
    for (Stillness.Sensor sensor : now.sensors()) {
      for (Stillness.Sensor then : before) {
        if (then.name().equals(sensor.name())) {
          excess = Math.max(excess, sensor.celsius() - then.celsius());
        }
      }
    }
    return excess;
  }
}
