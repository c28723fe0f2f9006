package io.lambdarig.device;

import java.util.List;

/**
 * A driver for an instrument with one or more temperature channels.
 *
 * <p>A run calls {@link #open}, then {@link #read} at least once a second, and at its end {@link
 * #close}. One thread uses it at a time, and the run trips if a read takes 4 s.
 *
 * <p>The interlocks protect the specimen by these readings, so a driver must never make one up. An
 * old value given again looks like a specimen that has stopped warming, while the heater stays on.
 * Return {@link Reading.Pending} if there is nothing new, and a {@link Reading.Fault} for a reading
 * that is wrong; the run then decides how long it can go on without.
 *
 * <p>A driver of your own is a public class with a public constructor that takes one {@code
 * String}, the rig file's {@code argument}. The constructor must open nothing, since it is also
 * called merely to check a rig file.
 */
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
