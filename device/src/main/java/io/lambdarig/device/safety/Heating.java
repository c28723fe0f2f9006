package io.lambdarig.device.safety;

/** What the heater has done so far, in a few sums. */
final class Heating {
  private static final double RESTS_TO_WAIT = 3;

  /** Sums of sample periods miss a round time by less than this. */
  static final double ROUNDING_SECONDS = 1e-6;

  /** A switch is on if it gives more than its full power divided by this. */
  static final double FULL_OVER_LEAST_ON = 10;

  private double askedWattsPerM2;
  private double peakWattsPerM2;
  private double givenWattsPerM2;
  private double nowSeconds;
  private double joulesPerM2;
  private double jouleSecondsPerM2;
  private boolean switchedOn;
  private double restSeconds;
  private double firstSeconds = Double.NaN;
  private double atPeakSinceSeconds = Double.NaN;
  private double overQuarterSinceSeconds = Double.NaN;
  private double changedSeconds = Double.NEGATIVE_INFINITY;
  private double raisedSeconds = Double.NEGATIVE_INFINITY;
  private double loweredSeconds = Double.NEGATIVE_INFINITY;

  /** From now on this flux is asked for, and this one given. */
  void set(double asked, double given, double seconds) {
    advance(seconds);
    if (asked != askedWattsPerM2) {
      changedSeconds = seconds;
      raisedSeconds = asked > askedWattsPerM2 ? seconds : raisedSeconds;
      loweredSeconds = asked < askedWattsPerM2 ? seconds : loweredSeconds;
    }
    if (asked > 0 && Double.isNaN(firstSeconds)) {
      firstSeconds = seconds;
    }
    if (asked < peakWattsPerM2) {
      atPeakSinceSeconds = Double.NaN;
    } else if (asked > 0 && Double.isNaN(atPeakSinceSeconds)) {
      atPeakSinceSeconds = seconds;
    }
    if (asked < peakWattsPerM2 / 4) {
      overQuarterSinceSeconds = Double.NaN;
    } else if (asked > peakWattsPerM2 || (asked > 0 && Double.isNaN(overQuarterSinceSeconds))) {
      overQuarterSinceSeconds = seconds;
    }
    askedWattsPerM2 = asked;
    peakWattsPerM2 = Math.max(peakWattsPerM2, asked);
    givenWattsPerM2 = Math.max(0, given);
  }

  /** Notes the state of a heater that is a plain switch. Each switching is a change of flux. */
  void switched(boolean on, double seconds) {
    if (!on && askedWattsPerM2 > 0) {
      restSeconds = Math.max(restSeconds, seconds - changedSeconds);
    }
    if (on != switchedOn) {
      switchedOn = on;
      changedSeconds = seconds;
    }
  }

  /** The longest that a switch has stayed off in order to give a lower mean power. */
  double restSeconds() {
    return restSeconds;
  }

  /** How much longer a rule waits under a relay, so that several pulses have come. */
  double severalPulsesSeconds() {
    return RESTS_TO_WAIT * restSeconds;
  }

  void advance(double seconds) {
    double step = seconds - nowSeconds;
    jouleSecondsPerM2 += step * (joulesPerM2 + givenWattsPerM2 * step / 2);
    joulesPerM2 += givenWattsPerM2 * step;
    nowSeconds = seconds;
  }

  double joulesPerM2() {
    return joulesPerM2;
  }

  /** Twice the mean age of the energy given: for a constant flux, how long it has been on. */
  double effectiveSeconds() {
    return joulesPerM2 > 0 ? 2 * jouleSecondsPerM2 / joulesPerM2 : 0;
  }

  /** The time since the first heat, or NaN before it. */
  double elapsedSeconds(double seconds) {
    return seconds - firstSeconds;
  }

  /** How long ago the heat was taken away; zero while it is on and before it has been. */
  double offSeconds(double seconds) {
    return askedWattsPerM2 == 0 && peakWattsPerM2 > 0 ? seconds - loweredSeconds : 0;
  }

  double askedWattsPerM2() {
    return askedWattsPerM2;
  }

  double peakWattsPerM2() {
    return peakWattsPerM2;
  }

  /** When the flux last changed on purpose. */
  double changedSeconds() {
    return changedSeconds;
  }

  /** Whether, from this time on, no change of flux has worked against a climb or a fall. */
  boolean unopposed(boolean climb, double sinceSeconds) {
    return !ripples() && (climb ? loweredSeconds : raisedSeconds) <= sinceSeconds;
  }

  /** Whether the same mean flux has been asked for from this time on. */
  boolean steadySince(double seconds) {
    return Math.max(raisedSeconds, loweredSeconds) <= seconds;
  }

  /** Whether a switch is making the mean flux out of pulses, or has been. */
  boolean ripples() {
    return restSeconds > 0;
  }

  /**
   * Whether the flux has been at its highest for at least half the time since the first heat. By
   * the comparison principle no point is then much cooler than it has ever been, and shallower
   * points are the hotter.
   */
  boolean driving(double seconds) {
    return seconds - atPeakSinceSeconds >= atPeakSinceSeconds - firstSeconds;
  }

  /** As {@link #driving}, for a quarter of the highest flux, and so a quarter of the rise. */
  boolean sustaining(double seconds) {
    return seconds - overQuarterSinceSeconds >= overQuarterSinceSeconds - firstSeconds;
  }
}
