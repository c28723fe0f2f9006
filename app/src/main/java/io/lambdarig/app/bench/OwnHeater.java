package io.lambdarig.app.bench;

import com.sun.jna.Platform;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * A user's heater, with what the built-in drivers have and its author may not think of: a lock
 * against a second run, and proof before any heat that it can be switched off unopened.
 */
final class OwnHeater implements Heater {
  private final Supplier<Heater> instances;
  private final Heater driver;
  private final OwnCode code;
  private final PartLock lock;
  private volatile boolean holdsLock;
  private volatile boolean heldElsewhere;
  private volatile double maxWatts;

  /** {@code identity} is the same for two instances that drive one heater. */
  OwnHeater(Supplier<Heater> instances, String identity) {
    this.instances = instances;
    driver = instances.get();
    code = new OwnCode(driver.getClass());
    String name = "@lambdarig-java-" + Integer.toHexString(identity.hashCode());
    lock = Platform.isLinux() ? new PartLock(name) : new PartLock();
  }

  @Override
  public String description() {
    return driver.description();
  }

  @Override
  public void open() throws InstrumentException {
    try {
      lock.take(description());
      holdsLock = true;
      switchOffAsTheGuardWould();
      code.run("open()", driver::open);
    } catch (InstrumentException e) {
      heldElsewhere = e.isInUse();
      throw e;
    }
    maxWatts = code.ask("maxWatts()", driver::maxWatts);
    if (!(maxWatts > 0)) {
      throw code.breach(maxWatts + " from maxWatts()", "Return the heater's greatest power");
    }
  }

  private void switchOffAsTheGuardWould() throws InstrumentException {
    Heater unopened = instances.get();
    try {
      code.run("off()", unopened::off);
    } catch (InstrumentException e) {
      throw new InstrumentException(
          e.getMessage()
              + " That was off() on an instance that was never opened, which is how the guard"
              + " calls it.",
          e);
    } finally {
      code.run("close()", unopened::close);
    }
  }

  @Override
  public double maxWatts() {
    return maxWatts;
  }

  @Override
  public OptionalDouble deliver(double watts) throws InstrumentException {
    if (lock.isEvicted()) {
      throw new InstrumentException(
          "Another process, such as `lambdarig off`, has switched off the " + description() + ".");
    }
    OptionalDouble metered = code.ask("deliver()", () -> driver.deliver(watts));
    if (!Double.isFinite(metered.orElse(0))) {
      throw code.breach(
          metered.getAsDouble() + " from deliver()",
          "Return an empty value if there is no reading");
    }
    return metered;
  }

  @Override
  public void off() throws InstrumentException {
    try {
      code.run("off()", driver::off);
    } finally {
      if (!holdsLock) {
        lock.evictHolder();
      }
    }
  }

  /** Closing a driver switches off, which must not befall another run's heater. */
  @Override
  public void close() {
    try {
      if (!heldElsewhere) {
        driver.close();
      }
    } finally {
      lock.release();
    }
  }

  @Override
  public boolean onOff() {
    return driver.onOff();
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return driver.lastChangeNanos();
  }

  @Override
  public boolean settling() {
    return driver.settling();
  }

  @Override
  public Optional<String> diagnosis() {
    return driver.diagnosis();
  }

  @Override
  public List<String> warnings() {
    return driver.warnings();
  }
}
