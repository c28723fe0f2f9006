package io.lambdarig.solver.curve;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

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

  /** The two ends and, between them, at most about this many round temperatures, rising. */
  public Set<Double> roundTemperatures(int most) {
    Set<Double> temperatures = new TreeSet<>(List.of(minCelsius, maxCelsius));
    double least = Math.max(spanKelvin() / most, 1e-3);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    for (long k = (long) Math.ceil(minCelsius / step); k * step < maxCelsius; k++) {
      temperatures.add(clamp(Math.rint(k * step * 1000) / 1000));
    }
    return temperatures;
  }

  /** The temperature in this range that is nearest to the given one. */
  public double clamp(double celsius) {
    return Math.max(minCelsius, Math.min(maxCelsius, celsius));
  }
}
