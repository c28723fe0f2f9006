package io.lambdarig.sim.specimen;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What is true of a simulated slab. For depth 0 &lt; x &lt; L:
 *
 * <pre>c(T)·∂T/∂t = ∂/∂x(λ(T)·∂T/∂x) − s·(T − T∞)</pre>
 *
 * @param conductivity λ(T) in W/(m·K)
 * @param heatCapacity c(T) in J/(m³·K), a constant or a table
 * @param heaterGain the share of the heater's flux that enters the front layer
 */
public record Body(
    double thicknessMetres,
    Property conductivity,
    Property heatCapacity,
    double initialCelsius,
    double ambientCelsius,
    double sideLossWattsPerM3K,
    double heaterGain,
    Layer front,
    Layer back,
    List<Probe> probes) {

  /**
   * What lies on a face, such as the heater or a backing plate. It stores heat, loses it at its own
   * temperature, and reaches the slab through a contact resistance.
   *
   * @param heldCelsius if present, the layer stays at this temperature
   */
  public record Layer(
      double convectionWattsPerM2K,
      double emissivity,
      double capacityJoulesPerM2K,
      double contactResistanceM2KPerWatt,
      OptionalDouble heldCelsius) {
    static final Layer NONE = new Layer(0, 0, 0, 0, OptionalDouble.empty());
  }

  /** A sensor that reads y + offset + noise, where lag·dy/dt = T(depth) − y. */
  public record Probe(
      double depthMetres, double noiseKelvin, double offsetKelvin, double lagSeconds) {}

  public Body {
    probes = List.copyOf(probes);
    if (!(thicknessMetres > 0
        && conductivity.at(initialCelsius) > 0
        && heatCapacity.at(initialCelsius) > 0
        && heatCapacity.isInvertible())) {
      throw new IllegalArgumentException(
          "Give a positive thickness, conductivity and heat capacity, the last as a constant or a"
              + " table.");
    }
    conductivity = conductivity.positiveAround(initialCelsius);
    for (Probe probe : probes) {
      if (!(probe.depthMetres() >= 0 && probe.depthMetres() <= thicknessMetres)) {
        throw new IllegalArgumentException(probe + " lies outside the slab; check its depth.");
      }
    }
  }
}
