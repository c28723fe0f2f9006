package io.lambdarig.device.serial.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A moment on the machine's clock: a wire keeps real time, whatever clock stamps the readings. */
public record Deadline(long nanos) {
  public static Deadline in(Duration wait) {
    return new Deadline(System.nanoTime() + wait.toNanos());
  }

  public boolean passed() {
    return System.nanoTime() - nanos >= 0;
  }

  public Deadline orSooner(Deadline other) {
    return other.nanos - nanos < 0 ? other : this;
  }

  public Deadline orLater(Deadline other) {
    return other.nanos - nanos > 0 ? other : this;
  }

  public Deadline plus(Duration wait) {
    return new Deadline(nanos + wait.toNanos());
  }

  /** Sleeps through an interrupt, which must not cut short the switching off of a heater. */
  public void await() {
    boolean interrupted = false;
    while (!passed()) {
      try {
        TimeUnit.NANOSECONDS.sleep(nanos - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
