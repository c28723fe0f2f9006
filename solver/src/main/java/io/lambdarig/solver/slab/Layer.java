package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PropertyCurve;

/**
 * A known material in the way of the heat.
 *
 * @param conductivity λ(T) in W/(m·K)
 * @param heatCapacity c(T) in J/(m³·K)
 * @param contactResistanceM2KPerWatt to its neighbour on the specimen's side
 */
public record Layer(
    String name,
    Side side,
    double thicknessMetres,
    PropertyCurve conductivity,
    PropertyCurve heatCapacity,
    double contactResistanceM2KPerWatt) {

  /** Where a layer lies. */
  public enum Side {
    /** Between the heater and the specimen. */
    FRONT,
    /** On the specimen's far face. */
    BACK,
    /** On the heater's other side. */
    BEHIND
  }

  /** As a {@link Quantity}, a curve is its value here, and changes in proportion everywhere. */
  static final double NOMINAL_CELSIUS = 20;

  public Layer {
    Require.that(!name.isBlank(), "name", "blank", "name the layer");
    Require.positive("thicknessMetres", thicknessMetres);
    Require.positive("conductivity", conductivity.at(NOMINAL_CELSIUS));
    Require.positive("heatCapacity", heatCapacity.at(NOMINAL_CELSIUS));
    Require.notNegative("contactResistanceM2KPerWatt", contactResistanceM2KPerWatt);
  }
}
