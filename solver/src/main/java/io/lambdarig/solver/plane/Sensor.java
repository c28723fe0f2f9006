package io.lambdarig.solver.plane;

import java.util.OptionalDouble;

/**
 * A thermometer in the body or on its edge.
 *
 * @param celsius its steady reading; empty where only the model's value is wanted
 * @param noiseKelvin that reading's standard deviation; empty to estimate it from the misfit
 */
public record Sensor(
    String name, Point place, OptionalDouble celsius, OptionalDouble noiseKelvin) {}
