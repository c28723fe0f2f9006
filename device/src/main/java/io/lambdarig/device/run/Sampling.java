package io.lambdarig.device.run;

/**
 * When a run samples and when it ends.
 *
 * @param durationSeconds infinity to go on until stopped
 * @param goal what ends it sooner
 */
public record Sampling(double periodSeconds, double durationSeconds, Goal goal) {
  public Sampling {
    if (!(periodSeconds > 0 && Double.isFinite(periodSeconds) && durationSeconds > 0)) {
      throw new IllegalArgumentException(
          "The period is " + periodSeconds + " s of " + durationSeconds + "; give positive times.");
    }
  }
}
