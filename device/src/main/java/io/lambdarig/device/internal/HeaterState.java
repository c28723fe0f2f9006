package io.lambdarig.device.internal;

import io.lambdarig.protocol.internal.HeaterAlarm;

/**
 * What is known of a heater's output.
 *
 * @param words the same for its user, in whole sentences
 */
public record HeaterState(Output output, String words) {
  /** Only the driver's own word makes it {@code OFF}. */
  public enum Output {
    OFF,
    ON,
    UNKNOWN
  }

  private static final String ALARM = HeaterAlarm.WORDS + ": cut its power by hand.";

  /** Of a source that drives no heater. */
  public static final HeaterState ABSENT = new HeaterState(Output.OFF, "");

  /** Told to go off, but the readings or the meter say that it does not obey. */
  public static final HeaterState STUCK = new HeaterState(Output.UNKNOWN, ALARM);

  static final HeaterState UNHEATED = new HeaterState(Output.OFF, "No heat was applied.");
  static final HeaterState SWITCHED_OFF = new HeaterState(Output.OFF, "The heater is now off.");
  static final HeaterState HEATING = new HeaterState(Output.ON, ALARM);

  /** Supplies and pins stay as the last program left them. */
  static final HeaterState UNREACHED =
      new HeaterState(
          Output.UNKNOWN,
          "The heater could not be switched off, and is as it was last left. " + ALARM);

  static final HeaterState HELD_ELSEWHERE =
      new HeaterState(
          Output.UNKNOWN,
          "Another process holds the heater, so it was left alone. " + HeaterAlarm.WORDS + ".");

  /** Switching off has failed, for this reason. */
  static HeaterState unknown(String reason) {
    return new HeaterState(Output.UNKNOWN, ALARM + " " + reason);
  }

  public boolean isOff() {
    return output == Output.OFF;
  }

  public boolean isHeldElsewhere() {
    return equals(HELD_ELSEWHERE);
  }

  /** A fault's message, if there is one, and then this state. */
  public String after(String fault) {
    return (fault + " " + words).strip();
  }
}
