package io.lambdarig.device.serial;

import java.util.Locale;
import java.util.Optional;

/** Holds a power as the load drifts: V = √(P·R), with R = V/I from the supply's own meter. */
final class Regulator {
  /** Room for a resistance that is stated too high, yet a shorted load draws little. */
  private static final double CURRENT_HEADROOM = 1.5;

  /** Tungsten and platinum aside, no element strays so far; it also bounds the voltage. */
  private static final double MOST_DRIFT = 4;

  /** The weight of each new V/I, which smooths a meter's last digit. */
  private static final double SMOOTHING = 0.5;

  /** Meters count in milliamperes; below ten counts the stated resistance is the better guide. */
  private static final double LEAST_METERED_AMPS = 0.01;

  /** What a meter may show with the output off. */
  static final double IDLE_AMPS = 0.02;

  private final Load load;
  private double ohms;
  private boolean measured;

  Regulator(Load load) {
    this.load = load;
    ohms = load.resistanceOhms();
  }

  double volts(double watts) {
    return Math.min(Math.sqrt(watts * ohms), load.maxVolts());
  }

  double amps(double watts) {
    return Math.min(Math.sqrt(watts / ohms), load.maxAmps());
  }

  double ampsLimit(double watts) {
    return Math.min(Math.max(CURRENT_HEADROOM * amps(watts), IDLE_AMPS), load.maxAmps());
  }

  boolean tooSmallToMeter(double watts) {
    return watts > 0 && amps(watts) < LEAST_METERED_AMPS;
  }

  /**
   * Takes in a measurement made while {@code watts} was asked for.
   *
   * @return what is wrong with it and what to check, as a clause that follows the supply's name
   */
  Optional<String> observe(double watts, double volts, double amps) {
    String seen = String.format(Locale.ROOT, "measures %.3f V and %.3f A", volts, amps);
    if (watts == 0) {
      return Optional.of(seen + " with its output switched off. Switch it off by hand")
          .filter(unused -> amps > IDLE_AMPS);
    }
    double ratio = volts / amps / load.resistanceOhms();
    boolean flowing = amps > 0.1 * amps(watts);
    if (flowing && ratio >= 1 / MOST_DRIFT && ratio <= MOST_DRIFT) {
      double expectedWatts = volts(watts) * amps(watts);
      ohms += (measured ? SMOOTHING : 1) * (volts / amps - ohms);
      measured = true;
      if (volts * amps > expectedWatts / 2 && volts * amps < expectedWatts * 2) {
        return Optional.empty();
      }
    } else if (flowing) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%s, which is %.3g ohm where resistance_ohm is %.3g. Correct that key, or check the"
                  + " heater for a short or a poor contact",
              seen,
              volts / amps,
              load.resistanceOhms()));
    } else if (volts > volts(watts) / 2) {
      return Optional.of(
          seen + ": the heater draws no current. Check its leads and its thermal fuse");
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s where %.3f V and %.3f A were expected. Check that nothing has switched its output"
                + " off, that it is rated for this, and the key dialect",
            seen,
            volts(watts),
            amps(watts)));
  }
}
