package io.lambdarig.device.guard;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.pi.OutputPin;
import io.lambdarig.device.run.Watchdog;

/**
 * A pin that the control loop itself toggles during a run, for a charge pump that feeds the heater
 * only while edges arrive. It rests from the moment that the run starts to switch off, so the pump
 * also cuts off a switch that has stuck.
 */
public final class HeartbeatPin implements Watchdog {
  /** Beats come in bursts, and a level that short would not move the pump's charge. */
  private static final long SHORTEST_LEVEL_NANOS = 40_000_000;

  /** Toggling for this long before any heat lets the pump charge and its relay close. */
  private static final long CHARGING_NANOS = 1_000_000_000;

  private final OutputPin pin;
  private final Clock clock;
  private boolean armed;
  private boolean high;
  private long toggledNanos;

  public HeartbeatPin(OutputPin pin, Clock clock) {
    this.pin = pin;
    this.clock = clock;
  }

  @Override
  public void arm() throws InstrumentException {
    pin.open();
    armed = true;
    high = false;
    toggledNanos = clock.nanos();
    try {
      for (long start = toggledNanos; clock.nanos() - start < CHARGING_NANOS; ) {
        clock.sleepUntil(toggledNanos + SHORTEST_LEVEL_NANOS);
        beat();
      }
    } catch (InstrumentException e) {
      disarm(true);
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // The loop's next wait ends the run.
    }
  }

  @Override
  public void beat() throws InstrumentException {
    if (armed && clock.nanos() - toggledNanos >= SHORTEST_LEVEL_NANOS) {
      high = !high;
      pin.set(high);
      toggledNanos = clock.nanos();
    }
  }

  @Override
  public void disarm(boolean heaterOff) {
    armed = false;
    pin.close();
  }
}
