package io.lambdarig.solver.curve;

/** A closed interval of temperatures. */
public record TemperatureRange(double minCelsius, double maxCelsius) {
  public TemperatureRange {
    if (!(minCelsius <= maxCelsius && Double.isFinite(maxCelsius - minCelsius))) {
      throw new IllegalArgumentException(
          "The range is " + minCelsius + " to " + maxCelsius + " °C; give the lower end first.");
    }
  }

  public double spanKelvin() {
    return maxCelsius - minCelsius;
  }

  /** The temperature this share of the way from the lower end to the upper. */
  public double at(double share) {
    return share == 1 ? maxCelsius : minCelsius + share * spanKelvin();
  }

  /** The least range that holds this one and the other. */
  public TemperatureRange including(TemperatureRange other) {
    return new TemperatureRange(
        Math.min(minCelsius, other.minCelsius), Math.max(maxCelsius, other.maxCelsius));
  }

  /** The temperature in this range that is nearest to the given one. */
  public double clamp(double celsius) {
    return Math.max(minCelsius, Math.min(maxCelsius, celsius));
  }
}
