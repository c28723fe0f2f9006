package io.lambdarig.device;

import java.util.List;

/**
 * A thermometer and the sensors that it reads.
 *
 * @param sensors for each of its channels, the sensor's index in the rig's order
 */
public record Probes(Thermometer thermometer, List<Integer> sensors) {
  public Probes {
    sensors = List.copyOf(sensors);
  }
}
