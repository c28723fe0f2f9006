package io.lambdarig.solver.slab;

import java.util.OptionalDouble;

/**
 * A probe that reads y + offset, where lag·dy/dt = T(depth) − y.
 *
 * @param depthMetres from the heated face; 0 is the slab's surface, inside any contact resistance
 * @param noiseKelvin one reading's standard deviation, or empty to have it estimated
 */
public record Sensor(
    String name,
    double depthMetres,
    OptionalDouble noiseKelvin,
    double offsetKelvin,
    double lagSeconds) {
  public Sensor {
    Require.that(!name.isBlank(), "name", "blank", "name the sensor");
    Require.notNegative("depthMetres", depthMetres);
    noiseKelvin.ifPresent(noise -> Require.positive("noiseKelvin", noise));
    Require.that(Double.isFinite(offsetKelvin), "offsetKelvin", offsetKelvin, "give a number");
    Require.notNegative("lagSeconds", lagSeconds);
  }
}
