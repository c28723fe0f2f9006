package io.lambdarig.device.guard;

/**
 * How long the other process has said nothing. Only time in which this one was running counts, so a
 * pause of the whole machine is held against neither.
 */
final class Silence {
  /** Half of the 5 s in which the heater must be off; the rest is for switching it. */
  static final double LIMIT_SECONDS = 2.5;

  private static final long LONGEST_STEP_NANOS = 500_000_000;

  private long lookedNanos;
  private long silentNanos;

  Silence(long nowNanos) {
    lookedNanos = nowNanos;
  }

  /** Notes whether anything was heard since the last call. */
  boolean tooLong(boolean heard, long nowNanos) {
    silentNanos = heard ? 0 : silentNanos + Math.min(nowNanos - lookedNanos, LONGEST_STEP_NANOS);
    lookedNanos = nowNanos;
    return silentNanos >= LIMIT_SECONDS * 1e9;
  }
}
