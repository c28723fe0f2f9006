package io.lambdarig.protocol.internal;

/** The words by which people and programs know that a trip did not get the heater off. */
public final class HeaterAlarm {
  public static final String WORDS = "THE HEATER MAY STILL BE ON";

  private HeaterAlarm() {}
}
