package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import java.util.Optional;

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

  /** A board that averages spreads one such step of its converter over many small changes. */
  private static final double COARSE_STEP_KELVIN = 0.25;

  /** The last eight levels of an exponential are crossed at under 0.4 of the earlier rate. */
  private static final double KEPT_RATE = 0.6;

  private static final double PLAIN_KELVIN = 5;

  /** So many changes with no repeat, turning so often, are noise whatever the flux did. */
  private static final int RESTLESS_CHANGES = 20;

  private static final int RESTLESS_TURNS = 5;
  private static final int RESTLESS_REPEATS = 30;

  /**
   * An insulated good conductor levels out abruptly once the heater is off. A value that comes this
   * soon after that may stay until the heat has been back for as long.
   */
  private static final double LEVELLING_SECONDS = 15;

  private final String name;
  private final Optional<Trace> deeper;
  private final Heating heating;

  /** The last values and when each first came, oldest first. */
  private final double[] celsius = new double[CHANGES + 1];

  private final double[] since = new double[CHANGES + 1];
  private final Trend trend = new Trend();
  private double beforeSeconds;

  /** The smallest change seen, but no less than a coarse step. */
  private double stepKelvin = Double.POSITIVE_INFINITY;

  /** How long the course before it allows the present value to stay. */
  private double trendAllowsSeconds;

  /** What its first repeats left it, or infinity if they proved nothing. */
  private double provenSeconds;

  /** What the next deeper sensor read when the present value came. */
  private double deeperCelsius;

  private double excusedUntilSeconds = Double.NEGATIVE_INFINITY;
  private int values;
  private int repeats;

  /** Changes since the last repeat before the present value. */
  private int changesInARow;

  /** A bit for each recent change, set if it reversed the one before; the newest is lowest. */
  private int turnBits;

  FrozenCheck(String name, Optional<Trace> deeper, Heating heating) {
    this.deeper = deeper;
    this.name = name;
    this.heating = heating;
  }

  void judge(double reading, double seconds) throws Trip {
    if (!heating.steadySince(beforeSeconds) || values == 0) {
      trend.restart();
      trendAllowsSeconds = Double.POSITIVE_INFINITY;
    }
    beforeSeconds = Math.nextDown(seconds); // A turn sets the flux after it reads.
    trend.add(reading, seconds);
    double change = values == 0 ? Double.POSITIVE_INFINITY : Math.abs(reading - celsius[CHANGES]);
    if (change >= SAME_KELVIN) {
      stepKelvin = Math.min(stepKelvin, Math.max(COARSE_STEP_KELVIN, change));
      trendAllowsSeconds = secondsAllowedBy(trend.quarters());
      changesInARow = repeats == 0 ? Math.min(changesInARow + 1, RESTLESS_CHANGES) : 0;
      boolean turned = (reading > celsius[CHANGES]) != (celsius[CHANGES] > celsius[CHANGES - 1]);
      turnBits = (turnBits << 1 | (turned ? 1 : 0)) & ((1 << RESTLESS_CHANGES) - 1);
      System.arraycopy(celsius, 1, celsius, 0, CHANGES);
      System.arraycopy(since, 1, since, 0, CHANGES);
      celsius[CHANGES] = reading;
      since[CHANGES] = seconds;
      values = Math.min(values + 1, CHANGES + 1);
      repeats = 0;
      excusedUntilSeconds = Double.NEGATIVE_INFINITY;
      provenSeconds = Double.POSITIVE_INFINITY;
      deeperCelsius = deeper.map(Trace::celsius).orElse(Double.NaN);
      return;
    }
    repeats = Math.min(repeats + 1, LEAST_REPEATS);
    double held = seconds - since[CHANGES];
    if (repeats == 2 && lastStrideIsLong()) { // Proof enough: no later change of flux excuses it.
      provenSeconds = secondsAllowed();
    }
    double off = heating.offSeconds(seconds);
    if (off > held && off < held + LEVELLING_SECONDS) {
      excusedUntilSeconds = seconds + LEVELLING_SECONDS;
    }
    if (repeats == LEAST_REPEATS
        && seconds > excusedUntilSeconds
        && held >= LEAST_SECONDS
        && (held >= Math.min(provenSeconds, secondsAllowed()) || leftBehind(held))) {
      throw new Trip(
          name
              + " is frozen: after changing steadily it has read exactly "
              + figure(reading)
              + " °C for "
              + figure(held)
              + " s. Check its instrument, and that the reading is within the instrument's range.");
    }
  }

  private boolean lastStrideIsLong() {
    return celsius[CHANGES] - celsius[CHANGES - 1] > 2.5 * COARSE_STEP_KELVIN;
  }

  /** Whatever the flux does, it cannot hold a lively reading still while a deeper point warms. */
  private boolean leftBehind(double held) {
    return values > CHANGES
        && held >= 30 * dwellSeconds()
        && deeper
            .filter(trace -> trace.celsius() - deeperCelsius >= PLAIN_KELVIN + trace.clearKelvin())
            .isPresent();
  }

  private double dwellSeconds() {
    return (since[CHANGES] - since[0]) / CHANGES;
  }

  private double secondsAllowed() {
    if (values > CHANGES) {
      double dwell = dwellSeconds();
      double dwells =
          Math.min(dwellsAllowed(), wasRestless() ? RESTLESS_REPEATS : Double.POSITIVE_INFINITY);
      return Math.min(dwells * dwell, Math.max(trendAllowsSeconds, 12 * dwell));
    }
    // So early in a run, only two long and even strides show that more had to follow.
    int from = CHANGES - 2;
    double kept = rate(from + 1, CHANGES) / rate(from, from + 1);
    boolean striding =
        values >= 3
            && lastStrideIsLong()
            && kept >= KEPT_RATE
            && kept <= 1 / KEPT_RATE
            && heating.steadySince(since[from])
            && !heating.ripples();
    return striding ? 6 * (since[CHANGES] - since[from]) : Double.POSITIVE_INFINITY;
  }

  /** A course that has kept its rate goes on for 1.5 times its last quarter's change or more. */
  private double secondsAllowedBy(Trend.Quarters course) {
    double steps = Math.abs(course.fourthKelvin()) / stepKelvin;
    double third = Math.signum(course.fourthKelvin()) * course.thirdKelvin() / stepKelvin;
    return steps >= 3.5 && steps >= KEPT_RATE * third && third >= 0
        ? 12 * course.eachSeconds() / steps + 3 * heating.restSeconds()
        : Double.POSITIVE_INFINITY;
  }

  /** How many times longer than its recent values the present one may stay. */
  private double dwellsAllowed() {
    int turns = 0;
    for (int k = 2; k <= CHANGES; k++) {
      turns += (celsius[k] > celsius[k - 1]) != (celsius[k - 1] > celsius[k - 2]) ? 1 : 0;
    }
    if (wasRamp(turns)) {
      return turns == 0 ? 12 : 30;
    }
    if (wasNoise(turns)) {
      return levels() > CHANGES && turns >= 2 ? 12 : 30;
    }
    return Double.POSITIVE_INFINITY;
  }

  private boolean wasRestless() {
    return changesInARow == RESTLESS_CHANGES
        && Integer.bitCount(turnBits) >= RESTLESS_TURNS
        && !heating.ripples();
  }

  private boolean wasRamp(int turns) {
    double sign = Math.signum(celsius[CHANGES] - celsius[0]);
    double fastest = 0;
    for (int k = 0; k + 3 <= CHANGES; k++) {
      fastest = Math.max(fastest, sign * rate(k, k + 3));
    }
    return (turns == 0 || levels() >= 6)
        && sign * (celsius[CHANGES] - celsius[0]) > 4.5 * COARSE_STEP_KELVIN
        && heating.unopposed(sign > 0, since[0])
        && sign * rate(CHANGES / 2, CHANGES) >= KEPT_RATE * sign * rate(0, CHANGES / 2)
        && sign * rate(CHANGES - 3, CHANGES) >= fastest / 2;
  }

  /** Noise that shows five levels in nine readings repeats 30 times with odds below 1e-10. */
  private boolean wasNoise(int turns) {
    // A change of flux makes a turn or two, and a relay makes them for as long as it is pulsing.
    if (!heating.steadySince(since[0]) && (turns < 3 || heating.ripples())) {
      return false;
    }
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    double finest = Double.POSITIVE_INFINITY;
    double up = 0;
    double down = 0;
    for (int k = 1; k <= CHANGES; k++) {
      shortest = Math.min(shortest, since[k] - since[k - 1]);
      longest = Math.max(longest, since[k] - since[k - 1]);
      finest = Math.min(finest, Math.abs(celsius[k] - celsius[k - 1]));
      up = Math.max(up, celsius[k] - celsius[k - 1]);
      down = Math.max(down, celsius[k - 1] - celsius[k]);
    }
    int levels = levels();
    // Where a ramp ends, a quiet reading flickers by one step; noise takes longer steps both ways.
    boolean wide = turns >= 2 && levels >= 5 && Math.min(up, down) > 1.5 * finest;
    return longest <= 3.5 * shortest && (wide || (turns >= 1 && levels > CHANGES));
  }

  private double rate(int from, int to) {
    return (celsius[to] - celsius[from]) / (since[to] - since[from]);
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
