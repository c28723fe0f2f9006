package io.lambdarig.device;

/**
 * Virtual time, which moves only when its one user sleeps. A simulation on it gives the same
 * readings at any speed and under any load.
 */
public final class SteppedClock implements Clock {
  private final double speed;
  private long realOriginNanos;
  private volatile long nanos;

  /**
   * Starts at zero.
   *
   * @param speed virtual seconds to a real one, or infinity never to wait
   */
  public SteppedClock(double speed) {
    if (!(speed > 0)) {
      throw new IllegalArgumentException("speed is " + speed + "; give a positive number.");
    }
    this.speed = speed;
  }

  public double speed() {
    return speed;
  }

  @Override
  public long nanos() {
    return nanos;
  }

  /** The real date, so that dashboards show a fast run as it happens. */
  @Override
  public long unixMillis() {
    return SYSTEM.unixMillis();
  }

  @Override
  public void sleepUntil(long until) throws InterruptedException {
    if (until <= nanos) {
      return;
    }
    if (speed < Double.POSITIVE_INFINITY) {
      if (nanos == 0) {
        realOriginNanos = SYSTEM.nanos();
      }
      SYSTEM.sleepUntil(realOriginNanos + (long) (until / speed));
    }
    nanos = until;
  }
}
