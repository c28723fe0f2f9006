package io.lambdarig.device.serial.internal;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

/** Tells a temperature from the numbers that instruments send in place of one. */
public final class Plausible {

  /** Above any contact probe, and below 3276.7, the highest code of a register in tenths. */
  private static final double HOTTEST_CELSIUS = 3000;

  private Plausible() {}

  public static boolean celsius(double value) {
    return value >= ABSOLUTE_ZERO_CELSIUS && value <= HOTTEST_CELSIUS;
  }
}
