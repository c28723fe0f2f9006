package io.lambdarig.app.bench;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.util.List;

/** Holds a user's thermometer to the two rules whose breach would silently spoil a result. */
record CheckedThermometer(Thermometer driver, int channels) implements Thermometer {
  /** Older than any reading that is worth having, and far less than a wrong clock gives. */
  private static final long OLDEST_NANOS = 60_000_000_000L;

  @Override
  public String description() {
    return driver.description();
  }

  @Override
  public void open() throws InstrumentException {
    driver.open();
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    List<Reading> readings = List.copyOf(driver.read());
    if (readings.size() != channels) {
      throw breach(
          readings.size() + " readings where the rig has " + channels,
          "Give one for each sensor that names this class and argument");
    }
    long now = System.nanoTime();
    for (Reading reading : readings) {
      if (reading instanceof Reading.Temperature measured
          && (now - measured.nanos() < 0 || now - measured.nanos() > OLDEST_NANOS)) {
        throw breach(
            "a reading from the future, or over a minute old",
            "Stamp each with System.nanoTime() as it is measured");
      }
    }
    return readings;
  }

  @Override
  public void close() {
    driver.close();
  }

  private InstrumentException breach(String what, String remedy) {
    return new InstrumentException(
        "The driver " + driver.getClass().getName() + " gave " + what + ". " + remedy + ".");
  }
}
