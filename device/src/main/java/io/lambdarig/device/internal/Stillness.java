package io.lambdarig.device.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the sensors show between runs, with the heater confirmed off.
 *
 * @param seconds since the instruments were opened
 * @param sensors a sensor in trouble is left out
 * @param trouble what is wrong with the first of those
 */
public record Stillness(double seconds, List<Stillness.Sensor> sensors, Optional<String> trouble) {
  /** The drift is empty for the first seconds. */
  public record Sensor(String name, double celsius, OptionalDouble driftKelvinPerMinute) {}

  public Stillness {
    sensors = List.copyOf(sensors);
  }
}
