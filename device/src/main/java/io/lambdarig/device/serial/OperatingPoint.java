package io.lambdarig.device.serial;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** What a supply was set to for a power, and what its meter then showed. */
record OperatingPoint(
    double askedWatts, double setVolts, double limitAmps, double volts, double amps) {
  /** A few counts of a meter's last digit. */
  static final double LEAST_AMPS = 0.003;

  private static final double LEAST_VOLTS = 0.02;

  /**
   * A resistance that is off by up to this factor is more likely mistyped in the rig file than an
   * open or shorted heater.
   */
  private static final double LARGEST_SLIP = 200;

  /** No more than leads and their contacts have. */
  private static final double SHORT_OHMS = 0.2;

  /** What a meter's error and a setting's last digit may add to a limit of the rig's. */
  private static final double OVER_LIMIT = 1.03;

  /** How far a meter may be from a setting. */
  static double toleranceVolts(double volts) {
    return LEAST_VOLTS + 0.01 * volts;
  }

  boolean atSetVolts() {
    return Math.abs(volts - setVolts) <= toleranceVolts(setVolts);
  }

  boolean atCurrentLimit() {
    return volts < setVolts && Math.abs(amps - limitAmps) <= 0.01 * limitAmps;
  }

  boolean atSetting() {
    return askedWatts == 0 ? amps <= Regulator.IDLE_AMPS : atSetVolts() || atCurrentLimit();
  }

  double watts() {
    return askedWatts == 0 && atSetting() ? 0 : Math.max(0, volts * amps);
  }

  private double ohms() {
    return Math.max(0, volts / amps);
  }

  OperatingPoint reading(double newVolts, double newAmps) {
    return new OperatingPoint(askedWatts, setVolts, limitAmps, newVolts, newAmps);
  }

  /**
   * The likeliest reason why this is not the power asked for, and what to do, as a clause that
   * follows the supply's name. No remedy here asks for more heat than the rig file did.
   *
   * @param chosenOutput the output's number, if it is one of several
   * @param keys those that say how the supply is spoken to
   */
  String explain(Load load, OptionalInt chosenOutput, String keys) {
    String seen = format("measures %.3f V and %.3f A", volts, amps);
    if (askedWatts == 0) {
      return seen
          + " with its output switched off. Check that no other program or hand has switched it on";
    }
    if (volts > setVolts + toleranceVolts(setVolts)) {
      return seen + aboveSetting(keys);
    }
    if (amps < LEAST_AMPS && volts > setVolts / 2) {
      return seen
          + ": the heater draws no current, so its circuit is open. Check its leads and its thermal"
          + " fuse, and that it is on the output that heater.channel names";
    }
    if (amps < LEAST_AMPS || (amps <= Regulator.IDLE_AMPS && volts < 0.02 * setVolts)) {
      return format(
          "%s where %.3f V was set. Check that nothing has switched its output off, that it is"
              + " rated for this (heater.max_voltage_v), and %s",
          seen, setVolts, keys);
    }
    double ratio = ohms() / load.resistanceOhms();
    boolean farBelow = ratio < 1 / Regulator.MOST_DRIFT;
    boolean farOff = farBelow || ratio > Regulator.MOST_DRIFT;
    String suspect = farBelow ? "a short circuit" : "a poor contact";
    String measured =
        format(
            "%s, which is %s ohm where resistance_ohm is %s",
            seen, figure(ohms()), figure(load.resistanceOhms()));
    if (farBelow && amps > 2 * limitAmps) {
      return measured + unlimited(keys);
    }
    if (chosenOutput.isPresent() && farOff) {
      return format(
          "%s. Output %d may feed another load: check heater.channel first. If it does feed the"
              + " heater, look for %s, and check heater.resistance_ohm",
          measured, chosenOutput.getAsInt(), suspect);
    }
    if (ratio > LARGEST_SLIP) {
      return measured
          + ": the heater's circuit is all but open. Check its leads and its thermal fuse, then"
          + " heater.resistance_ohm";
    }
    if (farBelow && (ohms() < SHORT_OHMS || ratio < 1 / LARGEST_SLIP)) {
      return measured + ": a short circuit. Check the heater's leads for where they touch";
    }
    if (farOff) {
      return format(
          "%s, so that key is too %s. Measure the heater and correct heater.resistance_ohm; if the"
              + " key is right, look for %s",
          measured, farBelow ? "high" : "low", suspect);
    }
    return measured + limitMet(load);
  }

  /** As {@link #explain}, if the output is above what the rig allows. */
  Optional<String> excess(Load load, String keys) {
    String seen = format("measures %.3f V and %.3f A, which is above heater.", volts, amps);
    if (volts > OVER_LIMIT * load.maxVolts() + LEAST_VOLTS) {
      return Optional.of(seen + "max_voltage_v" + aboveSetting(keys));
    }
    if (amps > OVER_LIMIT * load.maxAmps() + Regulator.IDLE_AMPS) {
      return Optional.of(
          format(
              "%smax_current_a, and %s ohm where resistance_ohm is %s%s",
              seen, figure(ohms()), figure(load.resistanceOhms()), unlimited(keys)));
    }
    return Optional.empty();
  }

  /** More than any resistance that passes could draw at this setting. */
  boolean isFarAboveAsked() {
    return askedWatts > 0
        && amps > Regulator.IDLE_AMPS
        && watts() > Regulator.MOST_DRIFT * askedWatts;
  }

  private String aboveSetting(String keys) {
    return format(
        ", but it was set to %.3f V. Check %s, for the scale of the voltage as it is set and read,"
            + " and that no other program or hand is setting it",
        setVolts, keys);
  }

  private static String unlimited(String keys) {
    return ". Its current is misread, or not limited. Check "
        + keys
        + ", for the scale of the current and for its limit; then heater.resistance_ohm, and look"
        + " for a short circuit";
  }

  /** As {@link #explain}, for an output that is seen to be on its way. */
  String explainRamp() {
    return format(
        "is still ramping to %.3f V: it measures %.3f V and %.3f A%s. Switch off its soft start, or"
            + " raise its slew rate",
        setVolts, volts, amps, amps < LEAST_AMPS ? "" : ", which is " + figure(ohms()) + " ohm");
  }

  private String limitMet(Load load) {
    double ohms = ohms();
    String needs = format(", but %.3g W needs ", askedWatts);
    String remedy = ". Lower the flux in heater.schedule";
    if (atSetVolts() && setVolts >= load.maxVolts()) {
      return format(
          "%s%.3f V and it is held at heater.max_voltage_v%s, and check heater.resistance_ohm",
          needs, Math.sqrt(askedWatts * ohms), remedy);
    }
    if (amps >= 0.99 * load.maxAmps()) {
      return format(
          "%s%.3f A and it is at its current limit, heater.max_current_a%s, and check"
              + " heater.resistance_ohm",
          needs, Math.sqrt(askedWatts / ohms), remedy);
    }
    if (atSetting()) {
      return ". Check the heater for a loose contact, and heater.resistance_ohm";
    }
    return format(
        "%s%.3f V and %.3f A: it is at its own current limit, or has refused the voltage%s, and"
            + " give its ratings as heater.max_current_a and heater.max_voltage_v",
        needs, Math.sqrt(askedWatts * ohms), Math.sqrt(askedWatts / ohms), remedy);
  }

  private static String figure(double ohms) {
    return format(ohms >= 999.5 ? "%.0f" : "%.3g", ohms);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
