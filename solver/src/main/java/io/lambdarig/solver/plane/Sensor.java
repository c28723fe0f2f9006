package io.lambdarig.solver.plane;

import java.util.OptionalDouble;

/**
 * A thermometer in the body or on its edge.
 *
 * @param celsius its steady reading; empty where only the model's value is wanted
 * @param noiseKelvin that reading's standard deviation; empty to estimate it from the misfit
 * @param placeKelvin the part of that noise which stands for doubt about its place, as {@link
 *     Placement} works it out; empty if the place is taken as exact
 */
public record Sensor(
    String name,
    Point place,
    OptionalDouble celsius,
    OptionalDouble noiseKelvin,
    OptionalDouble placeKelvin) {

  /** With its place taken as exact. */
  public Sensor(String name, Point place, OptionalDouble celsius, OptionalDouble noiseKelvin) {
    this(name, place, celsius, noiseKelvin, OptionalDouble.empty());
  }
}
