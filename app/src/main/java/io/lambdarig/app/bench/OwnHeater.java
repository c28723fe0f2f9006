package io.lambdarig.app.bench;

import com.sun.jna.Platform;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.internal.Turns;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * A user's heater, with what the built-in drivers have and its author may not think of: a lock
 * against a second run, and a way to switch off that does not depend on the open instance.
 *
 * <p>That way is the guard's: {@code off()} and {@code close()} on a spare instance, built for the
 * occasion. It is tried before any heat, and taken when the heater is not open or has hung.
 */
final class OwnHeater implements Heater {
  /** How long {@code deliver} may take, and how long a spare instance may take to switch off. */
  record Patience(Duration deliver, Duration spare) {
    /** A spare must connect first, perhaps in the guard's slow Java on a Pi. */
    static final Patience USUAL =
        new Patience(Duration.ofSeconds(Turns.ANSWER_SECONDS), Duration.ofSeconds(20));
  }

  private final Supplier<Heater> instances;
  private final Heater driver;
  private final OwnCode code;
  private final PartLock lock;
  private final Patience patience;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Threads.named("heater-timer"));
  private volatile boolean opened;
  private volatile boolean hung;
  private volatile double maxWatts;

  /** {@code place} is the same for two instances that drive one heater. */
  OwnHeater(Supplier<Heater> instances, String place, Patience patience) {
    this.instances = instances;
    this.patience = patience;
    driver = instances.get();
    code = new OwnCode(driver.getClass());
    String name = "@lambdarig-java-" + Integer.toHexString(place.hashCode());
    lock = Platform.isLinux() ? new PartLock(name) : new PartLock();
    // Its thread ends when idle. It is never shut down, since a closed heater may be opened again.
    timer.setKeepAliveTime(Turns.ANSWER_SECONDS, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
  }

  @Override
  public String description() {
    return DriverFaults.name(driver::description, "heater " + driver.getClass().getName());
  }

  @Override
  public void open() throws InstrumentException {
    lock.take(description());
    try {
      switchOffBySpare();
    } catch (InstrumentException e) {
      throw new InstrumentException(
          e.getMessage()
              + " That was on an instance that was never opened, which is how the guard"
              + " switches off.",
          e);
    }
    opened = true;
    hung = false;
    try {
      code.run("open()", driver::open);
    } catch (InstrumentException e) {
      opened = !e.isInUse(); // Otherwise it may have got far enough to need closing.
      throw e;
    }
    maxWatts = code.ask("maxWatts()", driver::maxWatts);
    if (!(maxWatts > 0)) {
      throw code.breach(maxWatts + " from maxWatts()", "Return the heater's greatest power");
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
    if (hung) {
      throw DriverFaults.silent(description(), patience.deliver().toSeconds());
    }
    Future<?> rescue =
        timer.schedule(this::giveUp, patience.deliver().toNanos(), TimeUnit.NANOSECONDS);
    OptionalDouble metered;
    try {
      metered = code.ask("deliver()", () -> driver.deliver(watts));
    } finally {
      rescue.cancel(false);
    }
    if (!Double.isFinite(metered.orElse(0))) {
      throw code.breach(
          metered.getAsDouble() + " from deliver()",
          "Return an empty value if there is no reading");
    }
    return metered;
  }

  /** The open instance's own {@code off()} may be waiting for the call that hangs. */
  private void giveUp() {
    hung = true;
    try {
      switchOffBySpare();
    } catch (InstrumentException e) {
      // The run trips and says that the heater may be on, and then the guard tries.
    }
  }

  @Override
  public void off() throws InstrumentException {
    if (opened) {
      code.run("off()", driver::off);
    } else {
      lock.evictHolder();
      switchOffBySpare();
    }
  }

  /** On a thread of its own, so that a driver without timeouts cannot silence the guard. */
  private void switchOffBySpare() throws InstrumentException {
    Future<Boolean> reply =
        Threads.start("spare-heater", () -> code.ask("off() or close()", this::offAndClose));
    try {
      reply.get(patience.spare().toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw DriverFaults.of(description(), e);
    } catch (TimeoutException e) {
      throw DriverFaults.silent(description(), patience.spare().toSeconds());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InstrumentException("Switching off the " + description() + " was interrupted.", e);
    }
  }

  private boolean offAndClose() throws InstrumentException {
    try (Heater spare = instances.get()) {
      spare.off();
      return true;
    }
  }

  /** Closing a driver switches off. Unless it was opened here, the heater may be another run's. */
  @Override
  public void close() {
    try {
      if (opened) {
        driver.close();
      }
    } finally {
      opened = false;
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
