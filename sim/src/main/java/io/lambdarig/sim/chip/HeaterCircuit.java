package io.lambdarig.sim.chip;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.chip.internal.Timeline;
import io.lambdarig.sim.chip.internal.Troubles;
import io.lambdarig.sim.fault.Fault.Kind;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A supply, a switch and a heater whose resistance is R₀·(1 + α·(T − T₀)). The specimen gets the
 * mean power over a PWM period; the meter sees the pulses. Like the real outputs, the switch keeps
 * its state when its driver goes away.
 */
final class HeaterCircuit {
  /** What the switch has done since a time. Each period begins with its pulse. */
  private record Pulses(double fromSeconds, double duty, double periodSeconds) {
    double closedSecondsUntil(double seconds) {
      double periods = Math.max(0, seconds - fromSeconds) / periodSeconds;
      double whole = Math.floor(periods);
      return periodSeconds * (whole * duty + Math.min(periods - whole, duty));
    }
  }

  private static final double DRIFT_STEP_SECONDS = 0.25;

  /** More changes than fit into any window of the meter. */
  private static final int REMEMBERED = 32;

  private final Specimen specimen;
  private final Timeline timeline;
  private final Troubles troubles;
  private final double volts;
  private final double coldOhms;
  private final double coldCelsius;
  private final double driftPerKelvin;
  private final Deque<Pulses> newestFirst = new ArrayDeque<>();
  private double askedDuty;
  private double periodSeconds = 1;
  private double ohms;

  HeaterCircuit(
      Specimen specimen,
      Timeline timeline,
      Troubles troubles,
      double volts,
      double ohms,
      double driftPerKelvin) {
    this.specimen = specimen;
    this.timeline = timeline;
    this.troubles = troubles;
    this.volts = volts;
    this.coldOhms = ohms;
    this.ohms = ohms;
    this.driftPerKelvin = driftPerKelvin;
    coldCelsius = specimen.heaterCelsius();
    newestFirst.add(new Pulses(0, 0, 1));
    if (driftPerKelvin != 0) {
      timeline.every(DRIFT_STEP_SECONDS, this::heat);
    }
    troubles.atEdges(Kind.STUCK, this::restart);
    troubles.atEdges(Kind.DEAD, this::restart);
  }

  double volts() {
    return volts;
  }

  /** The mean power now. */
  double watts() {
    return newestFirst.element().duty() * volts * volts / ohms;
  }

  void drive(double duty, double periodSeconds) {
    askedDuty = duty;
    this.periodSeconds = periodSeconds;
    restart();
  }

  /** The current while the switch is closed. */
  double peakAmperes() {
    return volts / ohms;
  }

  /** The share of a recent interval for which current flowed. */
  double closedShare(double fromSeconds, double toSeconds) {
    double closed = 0;
    double until = toSeconds;
    for (Pulses pulses : newestFirst) {
      if (until > fromSeconds) {
        closed += pulses.closedSecondsUntil(until) - pulses.closedSecondsUntil(fromSeconds);
      }
      until = Math.min(until, pulses.fromSeconds());
    }
    return closed / (toSeconds - fromSeconds);
  }

  /** A dead heater has blown its fuse. A stuck switch has failed closed. */
  private void restart() {
    double duty = troubles.has(Kind.DEAD) ? 0 : troubles.has(Kind.STUCK) ? 1 : askedDuty;
    newestFirst.addFirst(new Pulses(timeline.seconds(), duty, periodSeconds));
    if (newestFirst.size() > REMEMBERED) {
      newestFirst.removeLast();
    }
    heat();
  }

  private void heat() {
    double drift = driftPerKelvin * (specimen.heaterCelsius() - coldCelsius);
    ohms = coldOhms * Math.max(0.1, 1 + drift);
    specimen.heat(watts());
  }
}
