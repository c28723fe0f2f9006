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
}
