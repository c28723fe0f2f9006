package io.lambdarig.solver.slab;

import java.util.OptionalDouble;

/**
 * A probe that reads Tᵣ + gain·(y − Tᵣ) + offset, where lag·dy/dt = T(depth) − y. Tᵣ is the
 * {@linkplain Quantity#REFERENCE_TEMPERATURE reference temperature}, near the start.
 *
 * @param depthMetres from the heated face; 0 is the slab's surface, inside any contact resistance
 * @param noiseKelvin one reading's standard deviation, or empty to have it estimated
 * @param place where it is; the depth plays a part only in the specimen
 * @param isSignal whether its scale and zero are unknown, so that its gain and offset are estimated
 *     freely and its readings need only be near the temperatures
 */
public record Sensor(
    String name,
    double depthMetres,
    OptionalDouble noiseKelvin,
    double offsetKelvin,
    double lagSeconds,
    double gain,
    Place place,
    boolean isSignal) {

  /** What a sensor reads. */
  public enum Place {
    SPECIMEN,
    /** The room. Its readings are then T∞, straight between samples. */
    AIR,
    /** The front's own thin layer, as in a needle probe. Its depth is 0. */
    HEATER
  }

  public Sensor {
    Require.that(!name.isBlank(), "name", "blank", "name the sensor");
    Require.notNegative("depthMetres", depthMetres);
    noiseKelvin.ifPresent(noise -> Require.positive("noiseKelvin", noise));
    Require.that(Double.isFinite(offsetKelvin), "offsetKelvin", offsetKelvin, "give a number");
    Require.notNegative("lagSeconds", lagSeconds);
    Require.positive("gain", gain);
    Require.that(
        place != Place.HEATER || depthMetres == 0,
        "depthMetres",
        depthMetres,
        "give 0 for a sensor on the heater");
  }

  /** One in the specimen, with no scale error. */
  public Sensor(
      String name,
      double depthMetres,
      OptionalDouble noiseKelvin,
      double offsetKelvin,
      double lagSeconds) {
    this(name, depthMetres, noiseKelvin, offsetKelvin, lagSeconds, 1, Place.SPECIMEN, false);
  }

  public Sensor withDepth(double metres) {
    return new Sensor(name, metres, noiseKelvin, offsetKelvin, lagSeconds, gain, place, isSignal);
  }

  public Sensor withNoise(double kelvin) {
    return new Sensor(
        name,
        depthMetres,
        OptionalDouble.of(kelvin),
        offsetKelvin,
        lagSeconds,
        gain,
        place,
        isSignal);
  }

  public boolean isOnHeater() {
    return place == Place.HEATER;
  }

  public boolean isInAir() {
    return place == Place.AIR;
  }
}
