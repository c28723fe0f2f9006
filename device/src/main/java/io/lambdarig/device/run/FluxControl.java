package io.lambdarig.device.run;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;

/** Chooses the flux of one run. The interlocks judge each turn first, whatever it chooses. */
public interface FluxControl {
  /** Follows a fixed schedule. */
  static FluxControl following(FluxSchedule schedule) {
    return new FluxControl() {
      @Override
      public double wattsPerM2(double seconds, double[] celsius) {
        return schedule.wattsPerM2(seconds);
      }

      @Override
      public double nextChangeSeconds(double seconds) {
        return schedule.nextEntrySeconds(seconds);
      }
    };
  }

  /**
   * The flux from now to the next turn. The control thread asks, so it must answer at once. What it
   * gives is kept between zero and the most that the heater has.
   *
   * @param celsius each sensor's newest sound reading; not to be changed or kept
   */
  double wattsPerM2(double seconds, double[] celsius);

  /** When it wants a turn besides the regular ones: strictly later than this, or infinity. */
  default double nextChangeSeconds(double seconds) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Whether it takes estimates. Virtual time then stands still until each row has had its {@link
   * #learn}, so that a simulation is the same at any speed. Real time never waits.
   */
  default boolean learns() {
    return false;
  }

  /**
   * Takes the estimate from the recording's first {@code estimate.samples()} rows. The identifier's
   * thread calls it, so this is the place for long calculations.
   */
  default void learn(Estimate estimate, Recording recording) {}
}
