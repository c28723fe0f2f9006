package io.lambdarig.device.pi;

import io.lambdarig.device.Clock;

/** Sleeping, for code that answers an interrupt by giving up. */
final class Waits {
  private Waits() {}

  /** Returns false, with the thread still marked, if it was interrupted. */
  static boolean until(Clock clock, long nanos) {
    try {
      clock.sleepUntil(nanos);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
