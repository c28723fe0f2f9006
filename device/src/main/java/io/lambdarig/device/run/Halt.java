package io.lambdarig.device.run;

/** Unwinds the control loop after a stop was asked for or the run folder failed. */
final class Halt extends Exception {
  Halt() {
    super(null, null, false, false);
  }
}
