package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * How the first of several outputs was found, where the rig does not say which is the heater's.
 * Every run leaves its output at zero volts, so a voltage there suggests another load.
 *
 * @param refusal why it may not heat, as a clause after the supply's name
 * @param spared whether it is not even switched off, which would also erase the evidence
 */
record AssumedOutput(Optional<String> refusal, boolean spared) {
  static final AssumedOutput UNSUSPECTED = new AssumedOutput(Optional.empty(), false);

  /** A load within this factor of the stated resistance may be the heater, left on. */
  private static final double LIKE_THE_HEATER = 2;

  /** Only asks. A supply that does not answer is given the benefit of the doubt. */
  static AssumedOutput look(SupplyLine line, Load load, BooleanSupplier giveUp) throws IOException {
    try {
      double setVolts = line.storedVolts(giveUp);
      if (Math.abs(setVolts) < SupplyLine.LEAST_SET_VOLTS) {
        return UNSUSPECTED;
      }
      double amps = line.amps(giveUp);
      double ratio = line.volts(giveUp) / amps / load.resistanceOhms();
      boolean heater =
          amps >= OperatingPoint.LEAST_AMPS
              && ratio <= LIKE_THE_HEATER
              && ratio >= 1 / LIKE_THE_HEATER;
      String found =
          heater
              ? "was on at %.3f V. It drew what the heater would, so it has been switched off"
              : "is set to %.3f V, as if for another load";
      return new AssumedOutput(
          Optional.of(
              unnamed(line.identity())
                  + ", which "
                  + String.format(Locale.ROOT, found, setVolts)
                  + ". Set heater.channel to the heater's output, even if that is 1"),
          !heater);
    } catch (NoReply e) {
      return UNSUSPECTED;
    }
  }

  /** What to say of it even if nothing is suspected, as a clause after the supply's name. */
  static String warning(SupplyIdentity supply) {
    return unnamed(supply)
        + ". Any other load there would get the heater's voltage: set heater.channel to the"
        + " heater's output";
  }

  private static String unnamed(SupplyIdentity supply) {
    return "("
        + supply.model()
        + ") has "
        + supply.outputs()
        + " outputs, and without heater.channel the heater is taken to be on output 1";
  }
}
