package io.lambdarig.device.pi.internal;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;

/** The protocol of one thermometer chip, over a link that is open. */
public interface Converter {
  /** Sets the chip up. A chip that is absent shows in {@link #poll}. */
  void start() throws InstrumentException;

  /** What the chip has now, without waiting. */
  Reading poll() throws InstrumentException;
}
