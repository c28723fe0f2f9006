package io.lambdarig.device.internal;

/** The pace of the control loop, on which the interlocks rely to look far enough ahead. */
public final class Turns {
  /** The loop turns at least this often, however slowly it samples. */
  public static final double LONGEST_TURN_SECONDS = 1;

  /** An instrument that takes this long over a reading or a command is given up. */
  public static final long ANSWER_SECONDS = 4;

  private Turns() {}
}
