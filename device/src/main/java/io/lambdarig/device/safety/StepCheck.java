package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

/**
 * A quiet sensor that froze on a plateau, where repeats prove nothing. It is found once the flux
 * steps up, because the start of the run showed how soon this sensor feels a step.
 */
final class StepCheck {
  /** A step up counts if it multiplies the flux by this, and adds this share of the first flux. */
  private static final double STEP_FACTOR = 1.25;

  private static final double SHARE_OF_FIRST_FLUX = 0.25;

  /** The sensor gets this long, plus this many times what it took to feel the first heat. */
  private static final double LEAST_SECONDS = 10;

  private static final double ANSWER_TIMES = 2;

  private final Trace trace;
  private final Heating heating;
  private final ExpectedRise expected;

  /** How long the heater first took to raise it plainly, and with what flux at most. */
  private double answerSeconds = Double.NaN;

  private double answerWattsPerM2;
  private double heldCelsius = Double.NaN;

  /** The highest flux before the present value came. */
  private double heldWattsPerM2;

  private double lastUnraisedSeconds;

  StepCheck(Trace trace, Heating heating, ExpectedRise expected) {
    this.trace = trace;
    this.heating = heating;
    this.expected = expected;
  }

  void judge(double celsius, double seconds) throws Trip {
    double plain =
        expected.unheatedCelsius(trace.firstCelsius()) + Trace.PLAIN_KELVIN + trace.clearKelvin();
    if (Double.isNaN(answerSeconds) && trace.celsius() >= plain) {
      answerSeconds = heating.elapsedSeconds(seconds);
      answerWattsPerM2 = heating.peakWattsPerM2();
    }
    if (celsius != heldCelsius) {
      heldCelsius = celsius;
      heldWattsPerM2 = heating.peakWattsPerM2();
    }
    // A quarter of the first flux gives a quarter of its rise, which is several coarse steps.
    double raised =
        Math.max(
            STEP_FACTOR * heldWattsPerM2, heldWattsPerM2 + SHARE_OF_FIRST_FLUX * answerWattsPerM2);
    double waited = seconds - lastUnraisedSeconds;
    if (Double.isNaN(answerSeconds) || heating.askedWattsPerM2() < raised) {
      lastUnraisedSeconds = seconds;
    } else if (waited
            >= LEAST_SECONDS + ANSWER_TIMES * answerSeconds + heating.severalPulsesSeconds()
        && expected.mustClimb(trace)) {
      throw new Trip(
          trace.sensor().name()
              + " is frozen: it still reads exactly "
              + figure(celsius)
              + " °C, "
              + figure(waited)
              + " s after the flux was raised. Check its instrument, and that the reading is"
              + " within the instrument's range.");
    }
  }
}
