package io.lambdarig.app.bench;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.util.List;

/** A user's thermometer, held to the rules whose breach would silently spoil a result. */
record OwnThermometer(Thermometer driver, int channels) implements Thermometer {
  /** Older than any reading that is worth having, and far less than a wrong clock gives. */
  private static final long OLDEST_NANOS = 60_000_000_000L;

  @Override
  public String description() {
    return driver.description();
  }

  @Override
  public void open() throws InstrumentException {
    code().run("open()", driver::open);
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    List<Reading> readings = code().ask("read()", driver::read);
    if (readings.size() != channels) {
      throw code()
          .breach(
              readings.size() + " readings where the rig has " + channels,
              "Give one for each sensor that names this class and argument");
    }
    long now = System.nanoTime();
    for (Reading reading : readings) {
      if (reading == null) {
        throw code().breach("a null reading", "Return a Reading.Fault or a Reading.Pending");
      }
      if (reading instanceof Reading.Temperature measured
          && (now - measured.nanos() < 0 || now - measured.nanos() > OLDEST_NANOS)) {
        throw code()
            .breach(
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

  private OwnCode code() {
    return new OwnCode(driver.getClass());
  }
}
