package io.lambdarig.api;

import java.util.List;

/**
 * What a {@link Measurement} read at one instant.
 *
 * @param seconds the time since the run's first sample
 * @param fluxWattsPerM2 the heater's flux, from this sample until the next
 * @param celsius one reading for each of {@link Experiment#sensorNames}. It is NaN if the reading
 *     was bad, or the sensor had nothing new
 */
public record Sample(double seconds, double fluxWattsPerM2, List<Double> celsius) {
  /** Keeps a copy of the readings. */
  public Sample {
    celsius = List.copyOf(celsius);
  }
}
