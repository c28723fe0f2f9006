package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

/** A temperature that falls with the heater on. It trips once it has stayed down for a while. */
final class Fall {
  static final String REMEDY =
      " Check that the heater has power and that the probe is still in place.";

  static final double LEAST_KELVIN = 3;

  private static final double LEAST_SECONDS = 5;

  private final Trace trace;
  private final Heating heating;
  private double lastHighSeconds;

  Fall(Trace trace, Heating heating) {
    this.trace = trace;
    this.heating = heating;
  }

  /** Notes whether the sensor is now too far below {@code fromCelsius}. */
  void judge(boolean down, double fromCelsius, double seconds) throws Trip {
    if (!down) {
      lastHighSeconds = seconds;
    } else if (seconds - lastHighSeconds >= LEAST_SECONDS + heating.severalPulsesSeconds()) {
      throw new Trip(
          "Heating with no rise: "
              + trace.sensor().name()
              + " fell from "
              + figure(fromCelsius)
              + " to "
              + figure(trace.celsius())
              + " °C with the heater on."
              + REMEDY);
    }
  }
}
