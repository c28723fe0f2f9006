package io.lambdarig.device.serial;

/** Holds a power as the load drifts: V = √(P·R), with R = V/I from the supply's own meter. */
final class Regulator {
  /** Room for a resistance that is stated too high, yet a shorted load draws little. */
  private static final double CURRENT_HEADROOM = 1.5;

  /**
   * The largest factor between the measured and the stated resistance. Only tungsten and platinum
   * change more with temperature. It also bounds the voltage that is set.
   */
  static final double MOST_DRIFT = 4;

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

  /** Keeps within the most current too, since not every supply can be given a limit. */
  double volts(double watts) {
    return Math.min(voltsAtAnyCurrent(watts), load.maxAmps() * ohms);
  }

  private double voltsAtAnyCurrent(double watts) {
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
   * @return whether heating can go on like this
   */
  boolean observe(double watts, double volts, double amps) {
    if (watts == 0) {
      return amps <= IDLE_AMPS;
    }
    double ratio = volts / amps / load.resistanceOhms();
    if (!(amps > 0.1 * amps(watts) && ratio >= 1 / MOST_DRIFT && ratio <= MOST_DRIFT)) {
      return false;
    }
    double expectedWatts = voltsAtAnyCurrent(watts) * amps(watts);
    ohms += (measured ? SMOOTHING : 1) * (volts / amps - ohms);
    measured = true;
    return volts * amps > expectedWatts / 2 && volts * amps < expectedWatts * 2;
  }
}
