package io.lambdarig.sim.fault;

/**
 * Something that goes wrong for a while, timed on the specimen's clock.
 *
 * @param sensor the probe's index in the rig's order, or {@link #HEATER}
 * @param untilSeconds when it ends, or infinity
 */
public record Fault(Kind kind, int sensor, double fromSeconds, double untilSeconds) {
  /** In place of a sensor: the heater or its supply. */
  public static final int HEATER = -1;

  /**
   * What goes wrong. {@link FaultySpecimen} plays FROZEN, DETACHED, SPIKE, REVERSED, DEAD and
   * STUCK, and an instrument's model the rest.
   */
  public enum Kind {
    /** The probe repeats its last reading. */
    FROZEN,
    /** The probe comes off the specimen and returns to the temperature at which it began. */
    DETACHED,
    /** The probe reads far too high. */
    SPIKE,
    /** The heater gives the specimen no heat. */
    DEAD,
    /** The heater keeps its power whatever it is told. */
    STUCK,
    /** The thermocouple's circuit is broken. */
    OPEN,
    /** The thermocouple is shorted to ground. */
    SHORT,
    /** The instrument sends nonsense. */
    GARBAGE,
    /** The instrument answers after its driver has given up. */
    LATE,
    /** The instrument stays connected and says nothing. */
    SILENT,
    /** The instrument restarts and forgets its settings. */
    RESET,
    /** The instrument's port or bus is gone. */
    UNPLUGGED,
    /** The thermocouple's wires are swapped, so that it falls as far as it should rise. */
    REVERSED;

    /** Whether it can befall a sensor or its instrument. */
    public boolean suitsSensor() {
      return this != DEAD && this != STUCK;
    }

    /** Whether it can befall the heater or its supply. */
    public boolean suitsHeater() {
      return switch (this) {
        case FROZEN, DETACHED, SPIKE, OPEN, SHORT, REVERSED -> false;
        default -> true;
      };
    }
  }

  public Fault {
    if (!(fromSeconds >= 0 && untilSeconds > fromSeconds)) {
      throw new IllegalArgumentException(
          "The fault lasts from " + fromSeconds + " to " + untilSeconds + " s; give rising times.");
    }
    if (sensor < HEATER || !(sensor == HEATER ? kind.suitsHeater() : kind.suitsSensor())) {
      throw new IllegalArgumentException(
          "sensor is " + sensor + ", which " + kind + " cannot befall; choose another kind.");
    }
  }

  public boolean activeAt(double seconds) {
    return seconds >= fromSeconds && seconds < untilSeconds;
  }
}
