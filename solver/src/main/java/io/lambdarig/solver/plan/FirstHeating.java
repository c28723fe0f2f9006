package io.lambdarig.solver.plan;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.slab.Slab;

/**
 * A first guess at a constant heating, from a heat balance alone. It lasts as long as heat takes to
 * cross the slab, c·L²/λ with what the front stores, or as long as a weak heater needs for the
 * rise.
 *
 * @param crossesTheSlab false if the longest time allowed is too short for that
 */
@Internal
public record FirstHeating(double wattsPerM2, double seconds, boolean crossesTheSlab) {
  /** A run's heating lasts at least this long. */
  public static final double SHORTEST_SECONDS = 30;

  private static final double LONGEST_SECONDS = 2700;

  /** For a flat slab of about this λ, whose mean temperature is to rise by {@code riseKelvin}. */
  public static FirstHeating of(
      Slab slab, double wattsPerMK, double startCelsius, double riseKelvin, double mostWattsPerM2) {
    double metres = slab.thicknessMetres();
    double joulesPerM2K = slab.heatCapacity().at(startCelsius) * metres;
    double joulesPerM2 = joulesPerM2K * riseKelvin;
    double crossing = (joulesPerM2K + slab.front().capacityJoulesPerM2K()) * metres / wattsPerMK;
    double needed = Math.max(crossing, joulesPerM2 / mostWattsPerM2);
    double seconds = Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, needed));
    return new FirstHeating(
        Math.min(mostWattsPerM2, joulesPerM2 / seconds), seconds, crossing <= seconds);
  }
}
