package io.lambdarig.device.its90;

/** One stretch of a reference function: E = Σ cᵢ·Tⁱ, in mV and °C. */
final class Stretch {
  private final double fromCelsius;
  private final double toCelsius;
  private final double[] coefficients;

  Stretch(double fromCelsius, double toCelsius, double... coefficients) {
    this.fromCelsius = fromCelsius;
    this.toCelsius = toCelsius;
    this.coefficients = coefficients;
  }

  double fromCelsius() {
    return fromCelsius;
  }

  double toCelsius() {
    return toCelsius;
  }

  double millivolts(double celsius) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * celsius + coefficients[i];
    }
    return sum;
  }
}
