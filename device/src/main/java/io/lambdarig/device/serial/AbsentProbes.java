package io.lambdarig.device.serial;

import io.lambdarig.device.Reading;
import java.util.HashMap;
import java.util.Map;

/** Tells the −127 °C that a sketch prints for a missing DS18B20 from a probe that is so cold. */
final class AbsentProbes {
  static final double CODE_CELSIUS = -127;

  /** That value is believed only after a reading this near to it. */
  private static final double NEAR_KELVIN = 10;

  private final Map<Integer, Double> lastCelsius = new HashMap<>();

  /** The reading, or a fault in the place of the code. */
  Reading sift(int channel, Reading reading) {
    if (reading instanceof Reading.Temperature temperature) {
      double stepKelvin = temperature.celsius() - lastCelsius.getOrDefault(channel, Double.NaN);
      if (temperature.celsius() == CODE_CELSIUS && !(Math.abs(stepKelvin) < NEAR_KELVIN)) {
        return new Reading.Fault(
            "reads exactly -127 °C, a DS18B20's code for \"not connected\". Check its wires and its"
                + " pull-up resistor");
      }
      lastCelsius.put(channel, temperature.celsius());
    }
    return reading;
  }

  void forget() {
    lastCelsius.clear();
  }
}
