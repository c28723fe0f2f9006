package io.lambdarig.solver.slab;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One face of the slab. Outside it lies a thin layer (the heater, or a backing plate) that stores
 * heat, loses it to the surroundings and reaches the slab through a contact resistance.
 *
 * @param heldCelsius if present, the layer is held at this temperature and only the contact
 *     resistance matters
 * @param followsSensor if present, the slab ends at this sensor and takes its readings there
 */
public record Face(
    double convectionWattsPerM2K,
    double emissivity,
    double capacityJoulesPerM2K,
    double contactResistanceM2KPerWatt,
    OptionalDouble heldCelsius,
    Optional<String> followsSensor) {

  /** No layer and no loss. */
  public static final Face INSULATED = free(0, 0, 0, 0);

  public Face {
    Require.notNegative("convectionWattsPerM2K", convectionWattsPerM2K);
    Require.that(emissivity >= 0 && emissivity <= 1, "emissivity", emissivity, "give 0 to 1");
    Require.notNegative("capacityJoulesPerM2K", capacityJoulesPerM2K);
    Require.notNegative("contactResistanceM2KPerWatt", contactResistanceM2KPerWatt);
    heldCelsius.ifPresent(celsius -> Require.temperature("heldCelsius", celsius));
    Require.that(
        heldCelsius.isEmpty() || followsSensor.isEmpty(),
        "The face",
        "both held and following a sensor",
        "choose one");
  }

  /** A face whose temperature follows from its heat balance. */
  public static Face free(
      double convectionWattsPerM2K,
      double emissivity,
      double capacityJoulesPerM2K,
      double contactResistanceM2KPerWatt) {
    return new Face(
        convectionWattsPerM2K,
        emissivity,
        capacityJoulesPerM2K,
        contactResistanceM2KPerWatt,
        OptionalDouble.empty(),
        Optional.empty());
  }

  /** A face against a plate at a fixed temperature. */
  public static Face held(double celsius, double contactResistanceM2KPerWatt) {
    return new Face(
        0, 0, 0, contactResistanceM2KPerWatt, OptionalDouble.of(celsius), Optional.empty());
  }

  /** A face at a sensor, whose readings are linear between samples. */
  public static Face following(String sensor) {
    return new Face(0, 0, 0, 0, OptionalDouble.empty(), Optional.of(sensor));
  }

  public boolean isFree() {
    return heldCelsius.isEmpty() && followsSensor.isEmpty();
  }
}
