package io.lambdarig.solver.slab;

import java.util.Arrays;

/** The heater's flux over time: zero before the first entry, then each held until the next. */
public final class FluxSchedule {
  /** No heating. */
  public static final FluxSchedule NONE = new FluxSchedule(new double[0], new double[0]);

  private final double[] seconds;
  private final double[] wattsPerM2;

  private FluxSchedule(double[] seconds, double[] wattsPerM2) {
    this.seconds = seconds;
    this.wattsPerM2 = wattsPerM2;
  }

  /** From rising times and the flux that starts at each. */
  public static FluxSchedule of(double[] seconds, double[] wattsPerM2) {
    Require.that(
        seconds.length == wattsPerM2.length, "The schedule", "uneven", "give a flux for each time");
    for (int i = 0; i < seconds.length; i++) {
      Require.that(
          Double.isFinite(seconds[i] + wattsPerM2[i]) && (i == 0 || seconds[i] > seconds[i - 1]),
          "Entry " + (i + 1) + " of the schedule",
          "[" + seconds[i] + ", " + wattsPerM2[i] + "]",
          "list finite fluxes by rising time");
    }
    return new FluxSchedule(seconds.clone(), wattsPerM2.clone());
  }

  /** The flux that holds from this instant on. */
  public double wattsPerM2(double atSeconds) {
    int begun = entriesBegun(atSeconds);
    return begun == 0 ? 0 : wattsPerM2[begun - 1];
  }

  /** The time of the first entry strictly after this one, or infinity. */
  public double nextEntrySeconds(double afterSeconds) {
    int begun = entriesBegun(afterSeconds);
    return begun < seconds.length ? seconds[begun] : Double.POSITIVE_INFINITY;
  }

  private int entriesBegun(double atSeconds) {
    int found = Arrays.binarySearch(seconds, atSeconds + 0.0); // Adding zero turns −0 into 0.
    return found >= 0 ? found + 1 : -found - 1;
  }
}
