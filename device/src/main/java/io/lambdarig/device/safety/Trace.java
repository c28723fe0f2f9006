package io.lambdarig.device.safety;

import io.lambdarig.solver.internal.face.StepResponse;
import io.lambdarig.solver.slab.Sensor;
import java.util.Arrays;

/** One sensor's course, as the median of its last three readings so that one spike is ignored. */
final class Trace {
  /** The resolution of a MAX31855, the coarsest of the thermocouple chips. */
  static final double COARSE_STEP_KELVIN = 0.25;

  /** A change that neither a drifting room nor a coarse converter can make or hide. */
  static final double PLAIN_KELVIN = 5;

  /** A change that is evidence against a probe is at least this many times {@link #clearKelvin}. */
  private static final double SURE_CLEARS = 4;

  /** After this many of its time constants a probe shows 1 − e⁻³, or 95 %, of a step. */
  static final double LAGS_TO_ANSWER = 3;

  /** The noise is the median of this many recent second differences. */
  private static final int BENDS = 31;

  private static final double LEAST_CLEAR_KELVIN = 0.1;
  private static final double CLEAR_SIGMAS = 5;

  /** The median size of a second difference of white noise, in sigmas: 0.6745·√6. */
  private static final double MEDIAN_BEND = 1.652;

  private final Sensor sensor;
  private final double[] bends = new double[BENDS];
  private final double[] sorted = new double[bends.length];
  private long readings;
  private long repeats;
  private double last;
  private double beforeLast;
  private double seenNoiseKelvin;
  private double celsius = Double.NaN;
  private double firstCelsius = Double.NaN;
  private double minCelsius = Double.POSITIVE_INFINITY;
  private double maxCelsius = Double.NEGATIVE_INFINITY;
  private double riseKelvin;
  private double openingCelsius = Double.NaN;
  private double highestReading = Double.NEGATIVE_INFINITY;
  private double secondReading = Double.NEGATIVE_INFINITY;

  Trace(Sensor sensor) {
    this.sensor = sensor;
  }

  void add(double reading) {
    if (readings == 0) {
      last = reading;
      beforeLast = reading;
      openingCelsius = reading;
    } else if (readings >= 2) {
      noteBend(Math.abs(reading - 2 * last + beforeLast));
    }
    secondReading = Math.max(secondReading, Math.min(highestReading, reading));
    highestReading = Math.max(highestReading, reading);
    repeats = reading == last ? repeats + 1 : 0;
    celsius = Math.max(Math.min(last, beforeLast), Math.min(Math.max(last, beforeLast), reading));
    beforeLast = last;
    last = reading;
    if (++readings <= 3) { // Until the median has three readings, each one starts afresh.
      firstCelsius = celsius;
      minCelsius = celsius;
      maxCelsius = celsius;
    }
    minCelsius = Math.min(minCelsius, celsius);
    maxCelsius = Math.max(maxCelsius, celsius);
    riseKelvin = Math.max(riseKelvin, celsius - minCelsius);
  }

  private void noteBend(double bend) {
    bends[(int) ((readings - 2) % bends.length)] = bend;
    int count = (int) Math.min(readings - 1, bends.length);
    if (count < bends.length || readings % bends.length == 0) {
      System.arraycopy(bends, 0, sorted, 0, count);
      Arrays.sort(sorted, 0, count);
      seenNoiseKelvin = sorted[(count - 1) / 2] / MEDIAN_BEND;
    }
  }

  Sensor sensor() {
    return sensor;
  }

  /** Its depth, or a negative number for a sensor on the heater. */
  double placeMetres() {
    return StepResponse.placeOf(sensor);
  }

  long readings() {
    return readings;
  }

  /** Whether it has given one value for most of the run, up to now. */
  boolean still() {
    return repeats > readings / 2;
  }

  double celsius() {
    return celsius;
  }

  double firstCelsius() {
    return firstCelsius;
  }

  /** The very first reading, which may be a spike, but is the only one sure to precede the heat. */
  double openingCelsius() {
    return openingCelsius;
  }

  double maxCelsius() {
    return maxCelsius;
  }

  /** The greatest climb from an earlier low. */
  double riseKelvin() {
    return riseKelvin;
  }

  /** How far two readings have been above the lowest: short pulses, which the median hides. */
  double crestKelvin() {
    return secondReading - minCelsius;
  }

  /** From the lowest to the highest, whichever came first. */
  double spanKelvin() {
    return maxCelsius - minCelsius;
  }

  double seenNoiseKelvin() {
    return seenNoiseKelvin;
  }

  /** The least change that is clearly not noise. */
  double clearKelvin() {
    double noise = Math.max(sensor.noiseKelvin().orElse(0), seenNoiseKelvin);
    return Math.max(LEAST_CLEAR_KELVIN, CLEAR_SIGMAS * noise);
  }

  /** The least change that is evidence against the probe: this one, or more if it is noisy. */
  double sureKelvin(double leastKelvin) {
    return Math.max(leastKelvin, SURE_CLEARS * clearKelvin());
  }
}
