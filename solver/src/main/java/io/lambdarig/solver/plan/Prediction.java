package io.lambdarig.solver.plan;

import io.lambdarig.solver.result.Estimate;

/**
 * What a run would give if the rig were as described.
 *
 * @param estimate from readings with no noise, with the error bars that the stated noise gives
 * @param peakCelsius the hottest that the heated face gets
 * @param seconds how long it lasts, which is less than planned if it reaches its goal
 * @param peakReadingCelsius the most that a sensor reads; one on the heater is hotter than the face
 */
public record Prediction(
    Estimate estimate,
    double peakCelsius,
    double peakWattsPerM2,
    double seconds,
    boolean reachesGoal,
    double peakReadingCelsius) {

  /** With a sensor on the face. */
  public Prediction(
      Estimate estimate,
      double peakCelsius,
      double peakWattsPerM2,
      double seconds,
      boolean reachesGoal) {
    this(estimate, peakCelsius, peakWattsPerM2, seconds, reachesGoal, peakCelsius);
  }
}
