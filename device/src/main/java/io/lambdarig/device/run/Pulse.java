package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;

/** What the control thread keeps doing while it waits for an instrument. */
interface Pulse {
  /** Shows that the control loop is alive, and unwinds it if its work must end. */
  void beat() throws InstrumentException, Halt;

  /** Shows that the control thread is alive while it waits for the heater to go off. */
  void switchingOff();

  /** An interrupt of the control thread asks for the same as a signal. */
  Halt interrupted();

  /** Keeps a failure's stack trace. */
  void note(String what, Throwable thrown);
}
