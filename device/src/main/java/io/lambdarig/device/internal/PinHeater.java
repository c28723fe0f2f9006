package io.lambdarig.device.internal;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;

/** A heater that one of the Pi's pins switches. */
public interface PinHeater extends Heater {
  /** Loads all the native code that {@link #off} needs, and touches no pin. */
  void loadLibraries() throws InstrumentException;
}
