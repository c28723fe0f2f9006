package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;

/** The protocol of one thermocouple chip, over a link that is open. */
interface Converter {
  /** Sets the chip up. A chip that is absent shows in {@link #poll}. */
  void start() throws InstrumentException;

  /** What the chip has now, without waiting. */
  Reading poll() throws InstrumentException;
}
