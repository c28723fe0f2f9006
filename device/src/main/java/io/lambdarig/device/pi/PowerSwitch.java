package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.Optional;

/** What connects a heater to its supply. Its owner makes one call at a time. */
interface PowerSwitch {
  String description();

  /** Whether it rests on or off for long enough to be seen in the temperatures. */
  boolean onOff();

  /** The lock on its pin and channel, not yet taken. */
  PartLock lock() throws InstrumentException;

  /** If a bus holds the pin high whatever this switch does, that and its remedy in sentences. */
  Optional<String> heldHigh();

  /** Loads the native code that {@link #off} needs, if any. */
  default void loadLibraries() throws InstrumentException {}

  /** Claims the output if need be, and switches it off whatever its state. */
  void off() throws InstrumentException;

  /**
   * Works towards this share of full power, from 0 to 1.
   *
   * @return the share of the time that the switch is closed, from now until the next call
   */
  double drive(double share, long nanos) throws InstrumentException;

  /** Releases the output, switched off. */
  void close();
}
