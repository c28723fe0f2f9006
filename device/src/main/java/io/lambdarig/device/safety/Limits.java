package io.lambdarig.device.safety;

/**
 * What a run may not pass.
 *
 * @param maxCelsius for every sensor; infinity for none
 * @param maxSeconds from the first sample
 */
public record Limits(double maxCelsius, double maxSeconds) {
  public Limits {
    if (Double.isNaN(maxCelsius) || !(maxSeconds > 0)) {
      throw new IllegalArgumentException(
          "The limits are " + maxCelsius + " °C and " + maxSeconds + " s; give a positive time.");
    }
  }
}
