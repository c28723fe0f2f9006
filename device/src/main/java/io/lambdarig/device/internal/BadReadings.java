package io.lambdarig.device.internal;

/** When a sensor has failed, by the same rule in a run and between runs. */
public final class BadReadings {
  public static final int IN_A_ROW = 3;

  private static final double LEAST_PATIENCE_SECONDS = 10;

  private BadReadings() {}

  /** How long a sensor may give no reading at all. */
  public static double patienceSeconds(double periodSeconds) {
    return Math.max(LEAST_PATIENCE_SECONDS, IN_A_ROW * periodSeconds);
  }

  /** {@code cause} is a clause, as a {@code Reading.Fault} has it. */
  public static String sentence(String sensor, String cause) {
    return sensor + " " + cause + (cause.endsWith(".") ? "" : ".");
  }
}
