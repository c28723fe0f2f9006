package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;

/** The connection to one chip. */
interface Link {
  /** The chip and where it is. */
  String description();

  void open() throws InstrumentException;

  void close();
}
