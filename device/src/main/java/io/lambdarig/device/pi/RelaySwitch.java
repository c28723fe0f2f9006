package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A relay, time-proportioned: it is closed whenever the heat delivered has fallen behind the heat
 * asked for. It switches only when driven and has no thread of its own. So the log holds every
 * edge, the fit sees the true on and off flux, and nothing can switch it on behind a stopped run.
 */
final class RelaySwitch implements PowerSwitch {
  /** Lets a rest of one sample period end on the next sample despite jitter. */
  private static final double JITTER = 0.95;

  private final Providers providers;
  private final OutputPin pin;
  private final double restNanos;
  private boolean closed;
  private double asked;
  private long drivenNanos;
  private OptionalLong switchedNanos = OptionalLong.empty();

  /** The time at full power by which the heat delivered lags. */
  private double owedNanos;

  RelaySwitch(Providers providers, OutputPin pin, double minSwitchSeconds) {
    this.providers = providers;
    this.pin = pin;
    restNanos = JITTER * minSwitchSeconds * 1e9;
  }

  @Override
  public String description() {
    return providers.describe("relay heater on GPIO " + pin.gpio());
  }

  @Override
  public PartLock lock() throws InstrumentException {
    return providers.pinLock(pin.gpio());
  }

  @Override
  public Optional<String> heldHigh() {
    return providers.heldHigh(pin.gpio());
  }

  @Override
  public void loadLibraries() throws InstrumentException {
    providers.loadGpioLibrary();
  }

  @Override
  public void off() throws InstrumentException {
    pin.open();
    closed = false;
    asked = 0;
    owedNanos = 0;
  }

  @Override
  public boolean onOff() {
    return true;
  }

  @Override
  public double drive(double share, long nanos) throws InstrumentException {
    owedNanos += (asked - (closed ? 1 : 0)) * (nanos - drivenNanos);
    drivenNanos = nanos;
    asked = share;
    if (share == 0 || share == 1) {
      owedNanos = 0;
    }
    boolean wanted = share > 0 && owedNanos >= 0;
    boolean rested = switchedNanos.isEmpty() || nanos - switchedNanos.getAsLong() >= restNanos;
    if (wanted != closed && (rested || share == 0)) {
      pin.set(wanted);
      closed = wanted;
      switchedNanos = OptionalLong.of(nanos);
    }
    return closed ? 1 : 0;
  }

  @Override
  public void close() {
    pin.close();
  }
}
