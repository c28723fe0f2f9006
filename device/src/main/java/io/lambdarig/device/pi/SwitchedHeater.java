package io.lambdarig.device.pi;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.internal.PinHeater;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A heater on a fixed supply, whose power is set by the share of the time that a switch is closed.
 * The meter is read outside the switch's lock, so a hung I²C bus cannot delay opening the switch.
 *
 * <p>From {@link #open} to {@link #close} it holds the {@link PartLock} on its pin. Without that it
 * gives no heat, and its {@link #off} evicts whichever process does hold it, unless that process
 * has just kept it from opening.
 */
final class SwitchedHeater implements PinHeater {
  /** A smaller change of duty does not spoil the meter's window by enough to discard it. */
  private static final double UNSETTLING = 0.02;

  /** Each waits a second for the pin, and an evicted run lets go of it within about one. */
  private static final int ATTEMPTS_ON_A_HELD_PIN = 3;

  /** Time for the meter's four windows, and well inside what a run gives {@link #off}. */
  private static final long METER_MILLIS = 2000;

  private final PowerSwitch output;
  private final HeatingElement element;
  private final Clock clock;
  private final @Nullable Metering metering;

  /** Counts the switchings off, so that {@link #drive} can tell that one has overtaken it. */
  private final AtomicInteger offs = new AtomicInteger();

  private volatile Metering.Duty duty = new Metering.Duty(0, 0);
  private volatile OptionalLong lastChangeNanos = OptionalLong.empty();
  private volatile boolean failedClosed;
  private volatile @Nullable PartLock lock;
  private double maxWatts;

  /** Why the last {@link #open} did not get the pin. Guarded by this. */
  private @Nullable InstrumentException refusal;

  SwitchedHeater(PowerSwitch output, HeatingElement element, Clock clock) {
    this.output = output;
    this.element = element;
    this.clock = clock;
    metering = element.meter().map(meter -> new Metering(meter, element, clock)).orElse(null);
  }

  @Override
  public String description() {
    return output.description()
        + element.meter().map(meter -> ", with " + meter.description()).orElse("");
  }

  @Override
  public void loadLibraries() throws InstrumentException {
    Claim.loadPi4j();
    output.loadLibraries();
    PartLock.loadLibrary();
  }

  /** Switches off first, so that the heater is off even if its meter then fails. */
  @Override
  public void open() throws InstrumentException {
    synchronized (this) {
      unlock();
      try {
        lock = output.lock().take(output.description());
      } catch (InstrumentException e) {
        refusal = e.isInUse() ? e : null;
        throw e;
      }
      failedClosed = false;
      openTheSwitch();
    }
    if (metering != null) {
      try {
        metering.open();
      } catch (InstrumentException e) {
        failedClosed = metering.stillFlows();
        // The pin is held here, so a meter in use must not be reported as a heater in use.
        throw e.isInUse() ? new InstrumentException(String.valueOf(e.getMessage())) : e;
      }
    }
    maxWatts = fullWatts();
  }

  @Override
  public boolean onOff() {
    return output.onOff();
  }

  @Override
  public double maxWatts() {
    return maxWatts;
  }

  @Override
  public Optional<String> maxWattsBasis() {
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%.3g V (%s) across %.4g ohm (heater.resistance_ohm)",
            Math.sqrt(maxWatts * element.ohms()),
            metering == null ? "heater.supply_v" : "metered",
            element.ohms()));
  }

  /** Without a meter it still tells the power when that is not the power asked, as with a relay. */
  @Override
  public OptionalDouble deliver(double watts) throws InstrumentException {
    int offsBefore = offs.get();
    if (lock == null) {
      throw new InstrumentException("The " + output.description() + " is closed; open it first.");
    }
    try {
      if (metering != null) {
        metering.update(() -> duty);
      }
      double asked = watts > 0 ? Math.min(1, watts / fullWatts()) : 0;
      double share = drive(asked, offsBefore);
      boolean asAsked = share == asked && watts <= fullWatts();
      return metering == null && asAsked
          ? OptionalDouble.empty()
          : OptionalDouble.of(share * fullWatts());
    } catch (InstrumentException e) {
      openTheSwitch();
      failedClosed |= stillFlows();
      throw e;
    }
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return lastChangeNanos;
  }

  /**
   * Fails if the meter still shows a current. If it cannot tell, or there is none, the switch's own
   * confirmation is enough.
   */
  @Override
  public void off() throws InstrumentException {
    openTheSwitch();
    if (failedClosed || stillFlows()) {
      throw new InstrumentException(
          "Current still flows with the "
              + output.description()
              + " switched off: its switch has failed closed or is active-low. Disconnect the"
              + " heater's supply now.");
    }
  }

  /** On a thread of its own, since a wedged bus blocks for ever. */
  private boolean stillFlows() {
    if (metering == null) {
      return false;
    }
    try {
      return Threads.start(
              "meter", lock == null ? metering::stillFlowsUnopened : metering::stillFlows)
          .get(METER_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  private synchronized void openTheSwitch() throws InstrumentException {
    if (refusal != null) {
      throw refusal;
    }
    offs.incrementAndGet();
    try {
      switchOff();
    } catch (InstrumentException e) {
      throw output.heldHigh().map(cause -> new InstrumentException(cause, e)).orElse(e);
    }
    Optional<String> heldHigh = output.heldHigh();
    if (heldHigh.isPresent()) {
      throw new InstrumentException(heldHigh.get());
    }
    duty = new Metering.Duty(0, clock.nanos());
  }

  @Override
  public void close() {
    synchronized (this) {
      offs.incrementAndGet();
      output.close();
      unlock();
    }
    if (metering != null) {
      metering.close();
    }
  }

  /** Only the holder's end frees a GPIO line, so that takes a few attempts. */
  private void switchOff() throws InstrumentException {
    for (int attempt = 1; ; attempt++) {
      boolean heldElsewhere = lock == null && output.lock().evictHolder();
      try {
        output.off();
        return;
      } catch (InstrumentException e) {
        if (!heldElsewhere || attempt == ATTEMPTS_ON_A_HELD_PIN) {
          throw e;
        }
      }
    }
  }

  private void unlock() {
    refusal = null;
    if (lock != null) {
      lock.release();
      lock = null;
    }
  }

  private void requireNotEvicted() throws InstrumentException {
    if (lock != null && lock.isEvicted()) {
      throw new InstrumentException(
          "The "
              + output.description()
              + " was switched off by another program: `lambdarig off`, or an earlier run's guard."
              + " Find out who stopped it, and why.");
    }
  }

  /** A call that was held up while another thread switched off must not switch on again. */
  private synchronized double drive(double asked, int offsBefore) throws InstrumentException {
    if (offs.get() != offsBefore) {
      return 0;
    }
    requireNotEvicted();
    double share = output.drive(asked, clock.nanos());
    requireNotEvicted(); // An off from another process may have come just ahead of that.
    if (share != duty.share()) {
      long now = clock.nanos();
      boolean unsettled = Math.abs(share - duty.share()) > UNSETTLING * share;
      duty = new Metering.Duty(share, unsettled ? now : duty.sinceNanos());
      lastChangeNanos = OptionalLong.of(now);
    }
    return share;
  }

  private double fullWatts() {
    return metering == null ? element.fullWatts() : metering.fullWatts();
  }
}
