package io.lambdarig.device.serial;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A moment on the machine's clock: a wire keeps real time, whatever clock stamps the readings. */
record Deadline(long nanos) {
  static Deadline in(Duration wait) {
    return new Deadline(System.nanoTime() + wait.toNanos());
  }

  boolean passed() {
    return System.nanoTime() - nanos >= 0;
  }

  Deadline orSooner(Deadline other) {
    return other.nanos - nanos < 0 ? other : this;
  }

  Deadline orLater(Deadline other) {
    return other.nanos - nanos > 0 ? other : this;
  }

  Deadline plus(Duration wait) {
    return new Deadline(nanos + wait.toNanos());
  }

  /** Sleeps through an interrupt, which must not cut short the switching off of a heater. */
  void await() {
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
