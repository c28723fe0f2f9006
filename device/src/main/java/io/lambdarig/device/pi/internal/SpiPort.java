package io.lambdarig.device.pi.internal;

import io.lambdarig.device.InstrumentException;

/** A chip's end of an SPI bus. */
public interface SpiPort {
  /** Sends these bytes under one chip select, and returns as many. */
  byte[] transfer(byte[] sent) throws InstrumentException;
}
