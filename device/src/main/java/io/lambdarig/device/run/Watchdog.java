package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;

/** Something outside the control loop that watches it. The control thread makes every call. */
public interface Watchdog {
  /** No watcher. */
  Watchdog NONE = new Watchdog() {};

  /**
   * Called before any instrument is opened.
   *
   * @throws InstrumentException to refuse the run; with {@link InstrumentException#inUse}, also to
   *     keep it from switching off
   */
  default void admit() throws InstrumentException {}

  /**
   * Called once the instruments are open and checked, before any heat.
   *
   * @throws InstrumentException to refuse the run
   */
  default void arm() throws InstrumentException {}

  /**
   * Called about ten times a second, and more often in virtual time; it must not block. Beats also
   * come while not armed: idle, opening instruments and working out the result. While the heater is
   * being switched off at the end of a run, {@link #switchingOff} comes instead.
   *
   * @throws InstrumentException to trip the run; ignored while not armed
   */
  default void beat() throws InstrumentException {}

  /** In place of {@link #beat} during the bounded waits to switch off and close the instruments. */
  default void switchingOff() {}

  /**
   * Called at the end of an armed run, once the instruments are closed and their ports are free.
   *
   * @param heaterOff false if switching off failed, so that the heater may still be on
   */
  default void disarm(boolean heaterOff) {}
}
