package io.lambdarig.solver.plan;

/**
 * What the heating must stay within. Either may be infinite.
 *
 * @param maxCelsius for the heated face and for every reading
 */
public record HeatLimits(double maxWattsPerM2, double maxCelsius) {
  /** The model's error near the limit, as a share of the way up to it. */
  private static final double MODEL_MARGIN = 0.004;

  /** Noise passes this many sigmas once in three million readings. */
  private static final double NOISE_MARGIN_SIGMAS = 5;

  public HeatLimits {
    if (!(maxWattsPerM2 > 0) || Double.isNaN(maxCelsius)) {
      throw new IllegalArgumentException(
          "The limits are " + maxWattsPerM2 + " W/m² and " + maxCelsius + " °C; give numbers.");
    }
  }

  /** The temperature to aim for, so that neither noise nor the model's error passes the limit. */
  double ceilingCelsius(double startCelsius, double noiseKelvin) {
    return (1 - MODEL_MARGIN) * maxCelsius
        + MODEL_MARGIN * startCelsius
        - NOISE_MARGIN_SIGMAS * noiseKelvin;
  }
}
