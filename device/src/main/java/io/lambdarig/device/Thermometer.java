package io.lambdarig.device;

import java.util.List;

/** An instrument with one or more temperature channels. One thread uses it at a time. */
public interface Thermometer extends AutoCloseable {
  /** The instrument and where it is, such as "MAX31856 on /dev/spidev0.0". */
  String description();

  /** Connects, configures and waits, for a bounded time, until a reading can be had. */
  void open() throws InstrumentException;

  /**
   * Reads every channel, in a fixed order and a bounded time. No measurement is given twice.
   *
   * @throws InstrumentException if the instrument is lost; a passing fault is a {@link
   *     Reading.Fault}
   */
  List<Reading> read() throws InstrumentException;

  @Override
  void close();
}
