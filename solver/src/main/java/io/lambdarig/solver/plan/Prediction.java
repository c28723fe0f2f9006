package io.lambdarig.solver.plan;

import io.lambdarig.solver.result.Estimate;

/**
 * What a run would give if the rig were as described.
 *
 * @param estimate from readings with no noise, with the error bars that the stated noise gives
 * @param peakCelsius the hottest that the heated face gets
 * @param seconds how long it lasts, which is less than planned if it reaches its goal
 */
public record Prediction(
    Estimate estimate,
    double peakCelsius,
    double peakWattsPerM2,
    double seconds,
    boolean reachesGoal) {}
