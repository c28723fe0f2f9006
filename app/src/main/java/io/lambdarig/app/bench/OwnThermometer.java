package io.lambdarig.app.bench;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.util.ArrayList;
import java.util.List;

/** A user's thermometer, held to the rules whose breach would silently spoil a result. */
final class OwnThermometer implements Thermometer {
  /** Older than any reading that is worth having, and far less than a wrong clock gives. */
  private static final long OLDEST_NANOS = 60_000_000_000L;

  private final Thermometer driver;
  private final OwnCode code;

  /** When each channel's last temperature was measured. */
  private final long[] lastNanos;

  OwnThermometer(Thermometer driver, int channels) {
    this.driver = driver;
    code = new OwnCode(driver.getClass());
    lastNanos = new long[channels];
  }

  @Override
  public String description() {
    return driver.description();
  }

  @Override
  public void open() throws InstrumentException {
    code.run("open()", driver::open);
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    List<Reading> readings = new ArrayList<>(code.ask("read()", driver::read));
    if (readings.size() != lastNanos.length) {
      throw code.breach(
          readings.size() + " readings where the rig has " + lastNanos.length,
          "Give one for each sensor that names this class and argument");
    }
    for (int channel = 0; channel < readings.size(); channel++) {
      Reading reading = readings.get(channel);
      if (reading == null) {
        throw code.breach("a null reading", "Return a Reading.Fault or a Reading.Pending");
      }
      if (reading instanceof Reading.Temperature measured && !isNew(channel, measured.nanos())) {
        readings.set(channel, new Reading.Pending());
      }
    }
    return readings;
  }

  /** A measurement that is given again would hide from the interlocks that none has come since. */
  private boolean isNew(int channel, long nanos) throws InstrumentException {
    long ageNanos = System.nanoTime() - nanos;
    if (ageNanos < 0 || ageNanos > OLDEST_NANOS) {
      throw code.breach(
          "a reading from the future, or over a minute old",
          "Stamp each with System.nanoTime() as it is measured");
    }
    boolean isNew = nanos != lastNanos[channel];
    lastNanos[channel] = nanos;
    return isNew;
  }

  @Override
  public void close() {
    driver.close();
  }
}
