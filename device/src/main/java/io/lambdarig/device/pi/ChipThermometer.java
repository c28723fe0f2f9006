package io.lambdarig.device.pi;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.pi.internal.Converter;
import java.util.List;

/** A thermocouple chip as a thermometer with one channel. */
final class ChipThermometer implements Thermometer {
  /** After a longer pause a waiting conversion says nothing about the present. */
  private static final long STALE_NANOS = 2_000_000_000L;

  private static final long POLL_NANOS = 50_000_000L;

  /** Longer than any of the chips takes to power up and convert. */
  private static final long FIRST_READING_NANOS = 1_500_000_000L;

  private final Link<?> link;
  private final Converter converter;
  private final Clock clock;
  private long polledNanos;

  /** Taken while opening, and given out if the chip has nothing newer. */
  private Reading unread = new Reading.Pending();

  ChipThermometer(Link<?> link, Converter converter, Clock clock) {
    this.link = link;
    this.converter = converter;
    this.clock = clock;
  }

  @Override
  public String description() {
    return link.description();
  }

  @Override
  public void open() throws InstrumentException {
    link.open();
    try {
      unread = restart();
      if (unread instanceof Reading.Fault fault) {
        throw new InstrumentException("The " + description() + " " + fault.cause() + ".");
      }
    } catch (InstrumentException e) {
      link.close();
      throw e;
    }
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    Reading reading = clock.nanos() - polledNanos > STALE_NANOS ? restart() : poll();
    Reading given = reading instanceof Reading.Pending ? unread : reading;
    unread = new Reading.Pending();
    return List.of(given);
  }

  @Override
  public void close() {
    link.close();
  }

  /** The first temperature after setting the chip up, or else the last fault. */
  private Reading restart() throws InstrumentException {
    converter.start();
    long deadline = clock.nanos() + FIRST_READING_NANOS;
    Reading fault = new Reading.Fault("gives no reading; check the chip's power");
    while (clock.nanos() < deadline && Waits.until(clock, clock.nanos() + POLL_NANOS)) {
      Reading reading = poll();
      if (reading instanceof Reading.Temperature) {
        return reading;
      }
      fault = reading instanceof Reading.Fault ? reading : fault;
    }
    return fault;
  }

  private Reading poll() throws InstrumentException {
    polledNanos = clock.nanos();
    return converter.poll();
  }
}
