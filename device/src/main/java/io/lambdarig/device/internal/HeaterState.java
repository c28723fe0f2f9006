package io.lambdarig.device.internal;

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
    /** It has confirmed the command to go off, but is seen not to obey. */
    STUCK,
    /** Not yet opened, or it failed to. */
    UNREACHED,
    HELD_ELSEWHERE,
    /** It was opened, and switching off has failed since. */
    UNKNOWN
  }

  private static final String MAY_BE_ON = "THE HEATER MAY STILL BE ON";
  private static final String ALARM = MAY_BE_ON + ": cut its power by hand.";

  /** Of a source that drives no heater. */
  public static final HeaterState ABSENT = new HeaterState(Output.OFF, "");

  static final HeaterState STUCK = new HeaterState(Output.STUCK, ALARM);

  static final HeaterState UNHEATED = new HeaterState(Output.OFF, "No heat was applied.");
  static final HeaterState SWITCHED_OFF = new HeaterState(Output.OFF, "The heater is now off.");
  static final HeaterState HEATING = new HeaterState(Output.ON, ALARM);

  /** Supplies and pins stay as the last program left them. */
  static final HeaterState UNREACHED =
      new HeaterState(
          Output.UNREACHED,
          "The heater could not be switched off, and is as it was last left. " + ALARM);

  static final HeaterState HELD_ELSEWHERE =
      new HeaterState(
          Output.HELD_ELSEWHERE,
          "Another process holds the heater, so it was left alone. "
              + MAY_BE_ON
              + ": `lambdarig off RIG` switches it off.");

  /** Switching off has failed, for this reason. */
  public static HeaterState unknown(String reason) {
    return new HeaterState(Output.UNKNOWN, ALARM + " " + reason);
  }

  public boolean isOff() {
    return output == Output.OFF;
  }

  /** Whether it is off, and was never asked for heat. */
  public boolean neverHeated() {
    return equals(UNHEATED);
  }

  public boolean isHeldElsewhere() {
    return output == Output.HELD_ELSEWHERE;
  }

  /** Whether another command to go off, as from the guard, could change anything. */
  public boolean isWorthRetrying() {
    return !isOff() && output != Output.STUCK;
  }

  /** A fault's message, if there is one, and then this state. */
  public String after(String fault) {
    return (fault + " " + words).strip();
  }
}
