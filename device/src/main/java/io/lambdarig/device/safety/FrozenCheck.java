package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import java.util.Optional;

/**
 * Finds a sensor that repeats one value. Repeats alone prove nothing, because a quantised reading
 * of a steady temperature repeats for hours. So the sensor's last changes must show that it should
 * have changed again: they were noise several steps wide, or a ramp that was not levelling out.
 *
 * <p>A <i>dwell</i> is the mean time for which each of the recent values stayed. A threshold says
 * so if it is derived. The others are margins, chosen so that sound simulated benches do not trip
 * and frozen ones do; docs/safety-method.md gives both rates. A count of steps ends in .5 to lie
 * between two whole numbers.
 */
final class FrozenCheck {
  /** The changes that are remembered: enough to compare the rates of two halves of four. */
  private static final int CHANGES = 8;

  /** Nothing trips sooner, so an instrument may repeat a conversion for a few fast samples. */
  private static final int LEAST_REPEATS = 8;

  private static final double LEAST_SECONDS = 5;

  /** Readings closer than this are the same. It is finer than any instrument resolves. */
  private static final double SAME_KELVIN = 1e-4;

  /** A single change of three coarse steps or more is a long stride, and no flicker. */
  private static final double LONG_STRIDE_KELVIN = 2.5 * Trace.COARSE_STEP_KELVIN;

  /** The repeats after a long stride at which its evidence is fixed. */
  private static final int PROVING_REPEATS = 2;

  /** A ramp covers five coarse steps or more. */
  private static final double LEAST_RAMP_KELVIN = 4.5 * Trace.COARSE_STEP_KELVIN;

  /** A ramp that turns back now and then still shows this many different values of the nine. */
  private static final int LEAST_RAMP_LEVELS = 6;

  /** A ramp's rate over its last three changes is at least half the fastest over any three. */
  private static final int RATE_CHANGES = 3;

  private static final double LEAST_SHARE_OF_FASTEST = 0.5;

  /**
   * A ramp is not levelling out while it keeps this share of its rate. An exponential that ends
   * within one more step crosses its last four at no more than ln(9/5)/ln(5/1) = 0.37 of the rate
   * of the four before. At 0.6 it has about four steps to go.
   */
  private static final double KEPT_RATE = 0.6;

  /** A trend counts once its last quarter covers four steps or more. */
  private static final double LEAST_TREND_STEPS = 3.5;

  /**
   * The dwells that a value may stay after clear evidence. A ramp that keeps {@link #KEPT_RATE}
   * takes its next step within about two. Noise that gave nine different values repeats with a
   * chance of about 1/9 or less, and (1/9)¹² is under 1e-11.
   */
  private static final double CLEAR_DWELLS = 12;

  /**
   * The same after weaker evidence. Noise that shows five values in nine repeats with a chance of
   * about 0.3. Even 0.46³⁰ is under 1e-10.
   */
  private static final double WEAK_DWELLS = 30;

  /** Noise shows five values in nine, and reverses twice. */
  private static final int LEAST_NOISE_LEVELS = 5;

  private static final int LEAST_NOISE_TURNS = 2;

  /** A change of flux can itself reverse a reading twice, so then it takes one turn more. */
  private static final int LEAST_TURNS_UNDER_CHANGE = 3;

  /** Noise moves by two of its finest steps or more, both up and down. */
  private static final double LEAST_NOISE_STEPS = 1.5;

  /** Noise changes at nearly every reading: no value stays over three times as long as another. */
  private static final double MOST_NOISE_DWELL_RATIO = 3.5;

  /** So many changes with no repeat, reversing so often, are noise whatever the flux did. */
  private static final int RESTLESS_CHANGES = 20;

  private static final int RESTLESS_TURNS = 5;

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

  /** The time allowed when it stopped after a long stride; infinity if it did not. */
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
      // A board that averages spreads one coarse step over many small changes, and then rests.
      stepKelvin = Math.min(stepKelvin, Math.max(Trace.COARSE_STEP_KELVIN, change));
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
    // A stop right after a long stride is proof that no later change of flux can excuse.
    if (repeats == PROVING_REPEATS && lastStrideIsLong()) {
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
    return celsius[CHANGES] - celsius[CHANGES - 1] > LONG_STRIDE_KELVIN;
  }

  /** Whatever the flux does, it cannot hold a lively reading still while a deeper point warms. */
  private boolean leftBehind(double held) {
    return values > CHANGES
        && held >= WEAK_DWELLS * dwellSeconds()
        && deeper
            .filter(
                trace ->
                    trace.celsius() - deeperCelsius >= Trace.PLAIN_KELVIN + trace.clearKelvin())
            .isPresent();
  }

  private double dwellSeconds() {
    return (since[CHANGES] - since[0]) / CHANGES;
  }

  private double secondsAllowed() {
    if (values > CHANGES) {
      double dwell = dwellSeconds();
      double dwells =
          Math.min(dwellsAllowed(), wasRestless() ? WEAK_DWELLS : Double.POSITIVE_INFINITY);
      return Math.min(dwells * dwell, Math.max(trendAllowsSeconds, CLEAR_DWELLS * dwell));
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
    return striding ? CLEAR_DWELLS / 2 * (since[CHANGES] - since[from]) : Double.POSITIVE_INFINITY;
  }

  /**
   * How long a value may stay on a slow trend. If each quarter of the time so far changes it by r
   * times what the one before did, r/(1 − r) times the last quarter's change is still to come. For
   * {@link #KEPT_RATE} that is 1.5 times.
   */
  private double secondsAllowedBy(Trend.Quarters course) {
    double steps = Math.abs(course.fourthKelvin()) / stepKelvin;
    double third = Math.signum(course.fourthKelvin()) * course.thirdKelvin() / stepKelvin;
    return steps >= LEAST_TREND_STEPS && steps >= KEPT_RATE * third && third >= 0
        ? CLEAR_DWELLS * course.eachSeconds() / steps + heating.severalPulsesSeconds()
        : Double.POSITIVE_INFINITY;
  }

  /** How many times longer than its recent values the present one may stay. */
  private double dwellsAllowed() {
    // The remembered changes have one chance fewer to reverse than their number.
    int turns = Integer.bitCount(turnBits & ((1 << (CHANGES - 1)) - 1));
    if (wasRamp(turns)) {
      return turns == 0 ? CLEAR_DWELLS : WEAK_DWELLS;
    }
    if (wasNoise(turns)) {
      return levels() > CHANGES && turns >= LEAST_NOISE_TURNS ? CLEAR_DWELLS : WEAK_DWELLS;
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
    for (int k = 0; k + RATE_CHANGES <= CHANGES; k++) {
      fastest = Math.max(fastest, sign * rate(k, k + RATE_CHANGES));
    }
    return (turns == 0 || levels() >= LEAST_RAMP_LEVELS)
        && sign * (celsius[CHANGES] - celsius[0]) > LEAST_RAMP_KELVIN
        && heating.unopposed(sign > 0, since[0])
        && sign * rate(CHANGES / 2, CHANGES) >= KEPT_RATE * sign * rate(0, CHANGES / 2)
        && sign * rate(CHANGES - RATE_CHANGES, CHANGES) >= LEAST_SHARE_OF_FASTEST * fastest;
  }

  private boolean wasNoise(int turns) {
    // A change of flux makes a turn or two, and a relay makes them for as long as it is pulsing.
    if (!heating.steadySince(since[0]) && (turns < LEAST_TURNS_UNDER_CHANGE || heating.ripples())) {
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
    boolean wide =
        turns >= LEAST_NOISE_TURNS
            && levels >= LEAST_NOISE_LEVELS
            && Math.min(up, down) > LEAST_NOISE_STEPS * finest;
    return longest <= MOST_NOISE_DWELL_RATIO * shortest
        && (wide || (turns >= 1 && levels > CHANGES));
  }

  private double rate(int from, int to) {
    return (celsius[to] - celsius[from]) / (since[to] - since[from]);
  }

  /** How many of the remembered values are different. */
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
