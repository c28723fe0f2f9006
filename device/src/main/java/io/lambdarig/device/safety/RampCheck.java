package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.solver.slab.Slab;

/**
 * A heater or probe that fails partway. While the flux is at its highest a temperature cannot fall
 * far, and a steady climb can only level out gradually.
 */
final class RampCheck {
  /** The share of its rise that a sensor may lose at the highest flux. A draught takes less. */
  private static final double FALL_SHARE = 0.3;

  /** The same once the flux has been cut to a quarter, which by itself takes 0.75. */
  private static final double COLLAPSE_SHARE = 0.9;

  /** A climb is measured in windows, each a tenth of the time since the flux changed, or more. */
  private static final double WINDOWS_SINCE_CHANGE = 10;

  private static final double LEAST_WINDOW_SECONDS = 4;
  private static final int LEAST_WINDOW_READINGS = 4;
  private static final int STEADY_WINDOWS = 3;

  /**
   * A climb that keeps 0.7 of its rate from window to window keeps over a tenth of it for two more,
   * even against radiation, the most abrupt of losses.
   */
  private static final double KEPT_RATE = 0.7;

  private static final int WINDOWS_OWED = 2;

  /** Under this share of the earlier rate, the climb has stopped. */
  private static final double STALLED_RATE = 0.04;

  /** Only a climb of this many times the doubt in a reading, each window, is followed. */
  private static final double LEAST_CLIMB_DOUBTS = 10;

  private final Slab slab;
  private final Trace trace;
  private final Heating heating;
  private final ExpectedRise expected;
  private final Fall fall;
  private double windowSeconds = Double.NEGATIVE_INFINITY;
  private double windowCelsius;
  private long windowReadings;
  private int steadyWindows;
  private double lastKelvinPerSecond;
  private double climbKelvinPerSecond;

  /** For how many more windows the last steady climb must go on. */
  private int windowsOwed;

  RampCheck(Slab slab, Trace trace, Heating heating, ExpectedRise expected) {
    this.slab = slab;
    this.trace = trace;
    this.heating = heating;
    this.expected = expected;
    fall = new Fall(trace, heating);
  }

  void judge(double seconds) throws Trip {
    boolean free = slab.front().heldCelsius().isEmpty();
    boolean driving = free && heating.driving(seconds);
    boolean sustaining = free && heating.sustaining(seconds);
    boolean down = driving ? fallen(FALL_SHARE) : sustaining && fallen(COLLAPSE_SHARE);
    fall.judge(down, trace.maxCelsius(), seconds);
    if (!driving || windowSeconds <= heating.changedSeconds()) {
      steadyWindows = 0;
      windowsOwed = 0;
      beginWindow(seconds);
    } else if (trace.readings() - windowReadings >= LEAST_WINDOW_READINGS
        && seconds - windowSeconds
            >= Math.max(
                LEAST_WINDOW_SECONDS,
                (seconds - heating.changedSeconds()) / WINDOWS_SINCE_CHANGE)) {
      judgeWindow(seconds - windowSeconds);
      beginWindow(seconds);
    }
  }

  private boolean fallen(double share) {
    double allowed = Math.max(trace.sureKelvin(Fall.LEAST_KELVIN), share * trace.riseKelvin());
    return trace.riseKelvin() >= Fall.LEAST_KELVIN
        && trace.maxCelsius() - trace.celsius() > allowed + expected.coolingKelvin(trace);
  }

  private void beginWindow(double seconds) {
    windowSeconds = seconds;
    windowCelsius = trace.celsius();
    windowReadings = trace.readings();
  }

  private void judgeWindow(double length) throws Trip {
    double rate = (trace.celsius() - windowCelsius) / length;
    double doubt = Math.max(Trace.COARSE_STEP_KELVIN, trace.clearKelvin()) / length;
    double climb = climbKelvinPerSecond;
    if (windowsOwed > 0
        && climb >= LEAST_CLIMB_DOUBTS * doubt
        && rate < STALLED_RATE * climb
        && expected.mustClimb(trace)) {
      throw new Trip(
          "Heating with no rise: "
              + trace.sensor().name()
              + " was climbing "
              + figure(60 * climb)
              + " K a minute and has "
              + (rate == 0 ? "frozen at " : "stopped at ")
              + figure(trace.celsius())
              + " °C under the same flux."
              + Fall.REMEDY);
    }
    steadyWindows = rate >= KEPT_RATE * lastKelvinPerSecond ? steadyWindows + 1 : 1;
    lastKelvinPerSecond = rate;
    windowsOwed = Math.max(0, windowsOwed - 1);
    if (steadyWindows >= STEADY_WINDOWS) {
      climbKelvinPerSecond = rate;
      windowsOwed = WINDOWS_OWED;
    }
  }
}
