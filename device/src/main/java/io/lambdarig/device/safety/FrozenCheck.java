package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

/**
 * Finds a sensor that repeats one value. Repeats alone prove nothing, because a quantised reading
 * of a steady temperature repeats for hours. So the sensor's last changes must show that it should
 * have changed again: they were noise several steps wide, or a ramp that was not levelling out.
 */
final class FrozenCheck {
  private static final int CHANGES = 8;
  private static final int LEAST_REPEATS = 8;
  private static final double LEAST_SECONDS = 5;

  /** Finer than any instrument; below it lies a simulation's rounding. */
  private static final double SAME_KELVIN = 1e-4;

  /** The last eight levels of an exponential are crossed at under 0.4 of the earlier rate. */
  private static final double KEPT_RATE = 0.6;

  private final String name;
  private final Heating heating;

  /** The last values and when each first came, oldest first. */
  private final double[] celsius = new double[CHANGES + 1];

  private final double[] since = new double[CHANGES + 1];
  private int values;
  private int repeats;

  FrozenCheck(String name, Heating heating) {
    this.name = name;
    this.heating = heating;
  }

  void judge(double reading, double seconds) throws Trip {
    if (values == 0 || Math.abs(reading - celsius[CHANGES]) >= SAME_KELVIN) {
      System.arraycopy(celsius, 1, celsius, 0, CHANGES);
      System.arraycopy(since, 1, since, 0, CHANGES);
      celsius[CHANGES] = reading;
      since[CHANGES] = seconds;
      values = Math.min(values + 1, CHANGES + 1);
      repeats = 0;
      return;
    }
    repeats = Math.min(repeats + 1, LEAST_REPEATS);
    double held = seconds - since[CHANGES];
    if (values > CHANGES
        && repeats == LEAST_REPEATS
        && held >= LEAST_SECONDS
        && held >= dwellsAllowed() * (since[CHANGES] - since[0]) / CHANGES) {
      throw new Trip(
          name
              + " is frozen: after changing steadily it has read exactly "
              + figure(reading)
              + " °C for "
              + figure(held)
              + " s. Check its instrument, and that the reading is within the instrument's range.");
    }
  }

  /** How many times longer than its recent values the present one may stay. */
  private double dwellsAllowed() {
    int turns = 0;
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int k = 1; k <= CHANGES; k++) {
      if (k > 1 && (celsius[k] > celsius[k - 1]) != (celsius[k - 1] > celsius[k - 2])) {
        turns++;
      }
      shortest = Math.min(shortest, since[k] - since[k - 1]);
      longest = Math.max(longest, since[k] - since[k - 1]);
    }
    if (turns == 0) {
      boolean ramp =
          heating.changedSeconds() <= since[0] && rate(CHANGES / 2) >= KEPT_RATE * rate(0);
      return ramp ? 12 : Double.POSITIVE_INFINITY;
    }
    // Noise that shows five levels in nine readings repeats 30 times with odds below 1e-10.
    int levels = levels();
    boolean noise = levels >= 5 && longest <= 3.5 * shortest && (turns >= 2 || levels > CHANGES);
    return !noise ? Double.POSITIVE_INFINITY : levels > CHANGES && turns >= 2 ? 12 : 30;
  }

  private double rate(int from) {
    int to = from + CHANGES / 2;
    return Math.abs(celsius[to] - celsius[from]) / (since[to] - since[from]);
  }

  private int levels() {
    int levels = 0;
    for (int k = 0; k <= CHANGES; k++) {
      int first = 0;
      while (Math.abs(celsius[first] - celsius[k]) >= SAME_KELVIN) {
        first++;
      }
      levels += first == k ? 1 : 0;
    }
    return levels;
  }
}
