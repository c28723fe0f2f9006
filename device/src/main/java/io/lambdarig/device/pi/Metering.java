package io.lambdarig.device.pi;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Follows a heater's full power, P = V·Ī/d, from the supply's voltage V, the mean current Ī and the
 * share d of the time for which the switch is closed. V must be sensed ahead of the switch: the
 * mean voltage across the heater is d·V, which would give d² times the full power.
 */
final class Metering {
  /** The share of the time that the switch is closed, and since when it has been about that. */
  record Duty(double share, long sinceNanos) {}

  /**
   * Failures in a row are counted for each of these by itself. Otherwise the good readings while a
   * relay is off would reset the count of a blown fuse.
   */
  private enum Check {
    METER,
    WHILE_ON,
    WHILE_OFF
  }

  private static final double SMOOTHING_NANOS = 1e9;
  private static final double SUPPLY_TOLERANCE = 0.2;

  /** No heater's resistance changes by this factor between two readings. */
  private static final double JUMP = 1.5;

  /** With a mean current of fewer steps, rounding would outweigh the drift being followed. */
  private static final int LEAST_STEPS = 100;

  /** A current over this share of the full one is real, and not the meter's offset or a leak. */
  private static final double LEAK = 0.05;

  private static final int MOST_TROUBLES = 3;
  private static final long QUIET_NANOS = 1_000_000_000L;

  private final PowerMeter meter;
  private final HeatingElement element;
  private final Clock clock;
  private final Map<Check, Integer> failedInARow = new EnumMap<>(Check.class);
  private double fullWatts;
  private int learnt;
  private long learntNanos;
  private long measuredNanos;

  Metering(PowerMeter meter, HeatingElement element, Clock clock) {
    this.meter = meter;
    this.element = element;
    this.clock = clock;
  }

  double fullWatts() {
    return fullWatts;
  }

  /** Checks the meter, the supply and the switch, which must be open. */
  synchronized void open() throws InstrumentException {
    try {
      checkRange();
      meter.open();
      PowerMeter.Measurement idle = nextWindow().orElseThrow(Metering::stalled);
      fullWatts = idle.volts() * idle.volts() / element.ohms();
      judge(idle, 0);
    } catch (PowerMeter.Trouble e) {
      throw failure(e);
    }
    learnt = 0;
    failedInARow.clear();
    measuredNanos = clock.nanos();
  }

  /**
   * Takes in the meter's latest window.
   *
   * @param duty asked after the meter, since another thread may switch off meanwhile
   */
  void update(Supplier<Duty> duty) throws InstrumentException {
    Check check = Check.METER;
    try {
      Optional<PowerMeter.Measurement> window = meter.poll();
      long now = clock.nanos();
      if (window.isEmpty()) {
        if (now - measuredNanos > QUIET_NANOS) {
          throw stalled();
        }
        return;
      }
      measuredNanos = now;
      failedInARow.remove(check);
      Duty held = duty.get();
      // The window began up to two lengths ago, and must lie wholly within the present duty.
      if (now - held.sinceNanos() >= 2 * PowerMeter.WINDOW_NANOS) {
        check = held.share() > 0 ? Check.WHILE_ON : Check.WHILE_OFF;
        judge(window.get(), held.share());
        failedInARow.remove(check);
      }
    } catch (PowerMeter.Trouble e) {
      if (failedInARow.merge(check, 1, Integer::sum) >= MOST_TROUBLES) {
        throw failure(e);
      }
    }
  }

  /** Whether current flows although the switch has just been opened. False if it cannot tell. */
  boolean stillFlows() {
    try {
      // Twice, since a relay that lets go slowly reaches into the first window.
      return nextWindow().filter(this::flows).isPresent()
          && nextWindow().map(this::flows).orElse(true);
    } catch (PowerMeter.Trouble e) {
      return false;
    }
  }

  /** As {@link #stillFlows}, with a meter that is not open, and is closed again afterwards. */
  synchronized boolean stillFlowsUnopened() {
    try {
      meter.open();
      return stillFlows();
    } catch (InstrumentException | PowerMeter.Trouble e) {
      return false;
    } finally {
      meter.close();
    }
  }

  void close() {
    meter.close();
  }

  private Optional<PowerMeter.Measurement> nextWindow() throws PowerMeter.Trouble {
    return Waits.until(clock, clock.nanos() + 2 * PowerMeter.WINDOW_NANOS)
        ? meter.poll()
        : Optional.empty();
  }

  /** The chip clips the pulses, not their mean, so an overload would pass for a lower power. */
  private void checkRange() throws PowerMeter.Trouble {
    double peakAmperes = element.supplyVolts() / element.ohms();
    double rangeAmperes = Short.MAX_VALUE * meter.amperesPerStep();
    if (peakAmperes > rangeAmperes) {
      throw new PowerMeter.Trouble(
          "reads up to "
              + amperes(rangeAmperes)
              + ", but the heater draws "
              + amperes(peakAmperes)
              + "; fit a smaller shunt and correct heater.shunt_ohm");
    }
  }

  private void judge(PowerMeter.Measurement window, double share) throws PowerMeter.Trouble {
    if (Math.abs(window.volts() / element.supplyVolts() - 1) > SUPPLY_TOLERANCE) {
      throw new PowerMeter.Trouble(
          String.format(
              Locale.ROOT,
              "reads %.2f V where heater.supply_v is %.2f; check that the supply is on and strong"
                  + " enough, and that the meter senses it ahead of the switch",
              window.volts(),
              element.supplyVolts()));
    }
    double expected = share * fullWatts / window.volts();
    double amperes = Math.abs(window.amperes()); // The shunt may be wired either way round.
    if (share == 0 && flows(window)) {
      throw new PowerMeter.Trouble(
          "reads "
              + amperes(amperes)
              + " with the heater switched off; check that the switch is sound and active-high");
    }
    boolean resolved = expected >= LEAST_STEPS * meter.amperesPerStep();
    boolean tooLow = resolved && amperes < expected / JUMP;
    if (tooLow || (flows(window) && amperes > expected * JUMP)) {
      String suspects = tooLow ? "the thermal fuse, the heater's wires, " : "";
      throw new PowerMeter.Trouble(
          "reads "
              + amperes(amperes)
              + " where "
              + amperes(expected)
              + " was expected; check "
              + suspects
              + "the switch, heater.resistance_ohm and the shunt");
    }
    if (resolved) {
      learn(window.volts() * amperes / share);
    }
  }

  /** Windows hold no whole number of periods, so one alone is off by up to a percent. */
  private void learn(double watts) {
    learnt++;
    double weight =
        Math.max(1.0 / learnt, Math.min(1, (measuredNanos - learntNanos) / SMOOTHING_NANOS));
    fullWatts += weight * (watts - fullWatts);
    learntNanos = measuredNanos;
  }

  private InstrumentException failure(PowerMeter.Trouble trouble) {
    return new InstrumentException("The " + meter.description() + " " + trouble.getMessage() + ".");
  }

  private boolean flows(PowerMeter.Measurement window) {
    return Math.abs(window.amperes())
        > LEAK * element.supplyVolts() / element.ohms() + meter.amperesPerStep();
  }

  private static String amperes(double value) {
    return String.format(Locale.ROOT, "%.3f A", value);
  }

  private static PowerMeter.Trouble stalled() {
    return new PowerMeter.Trouble("has stopped converting; check the chip's power");
  }
}
