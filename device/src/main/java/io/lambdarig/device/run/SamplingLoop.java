package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.safety.Trip;
import java.util.OptionalLong;

/**
 * The one loop by which a specimen is sampled and heated. Each turn reads the sensors, asks the
 * control for a flux and applies it. Turns come at every sample time, evenly between two that lie
 * far apart, and whenever the control wants to change the flux.
 */
final class SamplingLoop {
  /** What the loop drives. Times are in nanoseconds from the run's first row. */
  interface Plant {
    /** Reads the sensors, and returns the time after that; empty if the run is over. */
    OptionalLong read() throws InstrumentException, Trip, Halt;

    /** Each sensor's newest sound reading. */
    double[] celsius();

    /** Applies the flux, in a turn that came this many sample times after the one before. */
    void heat(double wattsPerM2, long samplesPassed) throws InstrumentException, Trip, Halt;

    /** Waits until this time, or until its own end if that is sooner, and returns the time. */
    long waitUntil(long nanos) throws InstrumentException, Trip, Halt;
  }

  private SamplingLoop() {}

  /** Returns once the plant says that the run is over. */
  static void run(Plant plant, FluxControl control, double periodSeconds, double longestTurnSeconds)
      throws InstrumentException, Trip, Halt {
    long turnsPerSample = (long) Math.ceil(periodSeconds / longestTurnSeconds);
    double turnSeconds = periodSeconds / turnsPerSample;
    long lastSample = -1;
    long wokeNanos = 0;
    for (OptionalLong read = plant.read(); read.isPresent(); read = plant.read()) {
      long turn = turnAt(wokeNanos, turnSeconds);
      long sample = turn / turnsPerSample;
      // Times were rounded to nanoseconds, so look just past them.
      double seconds = (read.getAsLong() + 1) / 1e9;
      plant.heat(control.wattsPerM2(seconds, plant.celsius()), sample - lastSample);
      lastSample = sample;

      long change = Math.round(control.nextChangeSeconds(seconds) * 1e9);
      wokeNanos = plant.waitUntil(Math.min(dueNanos(turn + 1, turnSeconds), change));
    }
  }

  /** The last turn that is due by this time. After months the quotient can round one too low. */
  private static long turnAt(long nanos, double turnSeconds) {
    long turn = (long) ((nanos + 1) / (turnSeconds * 1e9));
    return dueNanos(turn + 1, turnSeconds) <= nanos ? turn + 1 : turn;
  }

  private static long dueNanos(long turn, double turnSeconds) {
    return Math.round(turn * turnSeconds * 1e9);
  }
}
