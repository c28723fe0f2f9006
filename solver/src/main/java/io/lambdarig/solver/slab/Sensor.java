package io.lambdarig.solver.slab;

import java.util.OptionalDouble;

/**
 * A probe that reads Tᵣ + gain·(y − Tᵣ) + offset, where lag·dy/dt = T(depth) − y. Tᵣ is the
 * {@linkplain Quantity#REFERENCE_TEMPERATURE reference temperature}, near the start.
 *
 * @param depthMetres from the heated face; 0 is the slab's surface, inside any contact resistance
 * @param noiseKelvin one reading's standard deviation, or empty to have it estimated
 * @param place where it is; the depth of one in the air plays no part
 */
public record Sensor(
    String name,
    double depthMetres,
    OptionalDouble noiseKelvin,
    double offsetKelvin,
    double lagSeconds,
    double gain,
    Place place) {

  /** What a sensor reads. */
  public enum Place {
    SPECIMEN,
    /** The room. Its readings are then T∞, straight between samples. */
    AIR
  }

  public Sensor {
    Require.that(!name.isBlank(), "name", "blank", "name the sensor");
    Require.notNegative("depthMetres", depthMetres);
    noiseKelvin.ifPresent(noise -> Require.positive("noiseKelvin", noise));
    Require.that(Double.isFinite(offsetKelvin), "offsetKelvin", offsetKelvin, "give a number");
    Require.notNegative("lagSeconds", lagSeconds);
    Require.positive("gain", gain);
  }

  /** One in the specimen, with no scale error. */
  public Sensor(
      String name,
      double depthMetres,
      OptionalDouble noiseKelvin,
      double offsetKelvin,
      double lagSeconds) {
    this(name, depthMetres, noiseKelvin, offsetKelvin, lagSeconds, 1, Place.SPECIMEN);
  }

  public Sensor withDepth(double metres) {
    return new Sensor(name, metres, noiseKelvin, offsetKelvin, lagSeconds, gain, place);
  }

  public Sensor withNoise(double kelvin) {
    return new Sensor(
        name, depthMetres, OptionalDouble.of(kelvin), offsetKelvin, lagSeconds, gain, place);
  }

  public boolean isInAir() {
    return place == Place.AIR;
  }
}
