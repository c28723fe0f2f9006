package io.lambdarig.device.pi;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PinHeater;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A heater on a fixed supply, whose power is set by the share of the time that a switch is closed.
 * The meter is read outside the switch's lock, so a hung I²C bus cannot delay {@link #off}.
 */
final class SwitchedHeater implements PinHeater {
  /** A smaller change of duty does not spoil the meter's window by enough to discard it. */
  private static final double UNSETTLING = 0.02;

  private final PowerSwitch output;
  private final HeatingElement element;
  private final Clock clock;
  private final @Nullable Metering metering;
  private final AtomicInteger offs = new AtomicInteger();
  private volatile Metering.Duty duty = new Metering.Duty(0, 0);
  private volatile OptionalLong lastChangeNanos = OptionalLong.empty();
  private volatile boolean failedClosed;
  private double maxWatts;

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
  }

  /** Switches off first, so that the heater is off even if its meter then fails. */
  @Override
  public void open() throws InstrumentException {
    failedClosed = false;
    off();
    if (metering != null) {
      try {
        metering.open();
      } catch (InstrumentException e) {
        failedClosed = metering.stillFlows();
        throw e;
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

  /** Without a meter it still tells the power when that is not the power asked, as with a relay. */
  @Override
  public OptionalDouble deliver(double watts) throws InstrumentException {
    int offsBefore = offs.get();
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
      off();
      failedClosed = metering != null && metering.stillFlows();
      throw e;
    }
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return lastChangeNanos;
  }

  @Override
  public synchronized void off() throws InstrumentException {
    offs.incrementAndGet();
    output.off();
    duty = new Metering.Duty(0, clock.nanos());
    if (failedClosed) {
      throw new InstrumentException(
          "Current still flows with the "
              + output.description()
              + " switched off: its switch has failed closed or is active-low. Disconnect the"
              + " heater's supply now.");
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      offs.incrementAndGet();
      output.close();
    }
    if (metering != null) {
      metering.close();
    }
  }

  /** A call that was held up while another thread switched off must not switch on again. */
  private synchronized double drive(double asked, int offsBefore) throws InstrumentException {
    if (offs.get() != offsBefore) {
      return 0;
    }
    double share = output.drive(asked, clock.nanos());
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
