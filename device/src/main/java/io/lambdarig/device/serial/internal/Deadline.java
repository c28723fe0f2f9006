package io.lambdarig.device.serial.internal;

import io.lambdarig.device.Clock;
import java.time.Duration;

/** A moment on a clock. */
public record Deadline(long nanos, Clock clock) {
  /** On the machine's clock: a wire keeps real time, whatever clock stamps the readings. */
  public static Deadline in(Duration wait) {
    return in(wait, Clock.SYSTEM);
  }

  public static Deadline in(Duration wait, Clock clock) {
    return new Deadline(clock.nanos() + wait.toNanos(), clock);
  }

  public boolean passed() {
    return clock.nanos() - nanos >= 0;
  }

  public Deadline orSooner(Deadline other) {
    return other.nanos - nanos < 0 ? other : this;
  }

  public Deadline orLater(Deadline other) {
    return other.nanos - nanos > 0 ? other : this;
  }

  public Deadline plus(Duration wait) {
    return new Deadline(nanos + wait.toNanos(), clock);
  }

  /** Sleeps through an interrupt, which must not cut short the switching off of a heater. */
  public void await() {
    boolean interrupted = false;
    while (!passed()) {
      try {
        clock.sleepUntil(nanos);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
