package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;
import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.BadReadings;
import java.util.function.BiConsumer;

/** The rules that need only a sensor's latest readings: bad, missing and too hot. */
final class ReadingCheck {
  /**
   * A step over the limit that is this much more than this multiple of the step before may be a
   * spike. It is dropped, and the next reading decides.
   */
  private static final double LEAP_KELVIN = 10;

  private static final double LEAP_FACTOR = 3;

  /** The hottest sensor seldom climbs for longer than this once the heater is off. */
  private static final double STUCK_SECONDS = 10;

  private final String name;
  private final Heating heating;
  private final double maxCelsius;
  private final double patienceSeconds;
  private final BiConsumer<String, String> warnings;
  private int bad;
  private long dropped;
  private boolean leapt;
  private double lastCelsius = Double.NaN;
  private double lastStepKelvin;
  private double lastSeconds = Double.NaN;

  ReadingCheck(
      String name,
      Heating heating,
      double maxCelsius,
      double periodSeconds,
      BiConsumer<String, String> warnings) {
    this.name = name;
    this.heating = heating;
    this.maxCelsius = maxCelsius;
    this.warnings = warnings;
    patienceSeconds = BadReadings.patienceSeconds(periodSeconds);
  }

  /** Returns false for a reading that is to be dropped. */
  boolean judge(Reading reading, double seconds) throws Trip {
    if (Double.isNaN(lastSeconds)) {
      lastSeconds = seconds;
    }
    if (reading instanceof Reading.Fault fault) {
      return drop(fault.cause());
    }
    if (reading instanceof Reading.Temperature temperature) {
      return judge(temperature.celsius(), seconds);
    }
    if (seconds - lastSeconds >= patienceSeconds) {
      throw new Trip(
          name
              + " has given no reading for "
              + figure(seconds - lastSeconds)
              + " s. Check its instrument; if that is slow by design, raise run.sample_period_s.");
    }
    return true;
  }

  boolean sound() {
    return bad == 0 && !Double.isNaN(lastCelsius);
  }

  private boolean judge(double celsius, double seconds) throws Trip {
    if (celsius < ABSOLUTE_ZERO_CELSIUS) {
      return drop("read " + figure(celsius) + " °C, below absolute zero; check its wiring");
    }
    if (celsius > maxCelsius) {
      if (leapt || celsius - lastCelsius <= LEAP_FACTOR * Math.abs(lastStepKelvin) + LEAP_KELVIN) {
        throw new Trip(
            name
                + " read "
                + Trip.figureOver(celsius, maxCelsius)
                + " °C, over the temperature limit of "
                + figure(maxCelsius)
                + " °C (limits.max_temperature_c). "
                + tooHotRemedy(seconds),
            heating.offSeconds(seconds) >= STUCK_SECONDS);
      }
      leapt = true;
      return drop("leapt to " + figure(celsius) + " °C, over the temperature limit");
    }
    lastStepKelvin = Double.isNaN(lastCelsius) ? 0 : celsius - lastCelsius;
    lastCelsius = celsius;
    lastSeconds = seconds;
    leapt = false;
    bad = 0;
    return true;
  }

  private String tooHotRemedy(double seconds) {
    double off = heating.offSeconds(seconds);
    return off >= STUCK_SECONDS
        ? "No heat has been asked for in "
            + figure(off)
            + " s, so the heater's switch may be stuck on: check it."
        : "Let the specimen cool, then use less flux or a shorter run.";
  }

  private boolean drop(String cause) throws Trip {
    String seen = BadReadings.sentence(name, cause);
    if (++bad >= BadReadings.IN_A_ROW) {
      throw new Trip(seen + " That makes " + bad + " bad readings in a row.");
    }
    // The 1st, 2nd, 4th, 8th…, so that a loose contact cannot flood the listeners.
    if (bad == 1 && Long.bitCount(++dropped) == 1) {
      String often = dropped == 1 ? "" : " This has happened " + dropped + " times.";
      warnings.accept("bad_reading", seen + " The reading is dropped." + often);
    }
    return false;
  }
}
