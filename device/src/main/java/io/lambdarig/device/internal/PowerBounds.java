package io.lambdarig.device.internal;

/**
 * The multiples of the power asked for between which a metered power is right. Outside them the
 * interlocks warn or trip, and so a driver that can has a diagnosis ready.
 */
public final class PowerBounds {
  public static final double SHORT_SHARE = 0.9;
  public static final double EXCESS_FACTOR = 1.5;

  private PowerBounds() {}
}
