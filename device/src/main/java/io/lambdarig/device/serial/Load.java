package io.lambdarig.device.serial;

/**
 * A heating element and what may be put across it.
 *
 * @param resistanceOhms its resistance before any has been measured
 * @param maxVolts the most that the supply is set to, or infinity; likewise {@code maxAmps}
 */
public record Load(double resistanceOhms, double maxVolts, double maxAmps) {
  public Load {
    if (!(resistanceOhms > 0 && Double.isFinite(resistanceOhms) && maxVolts > 0 && maxAmps > 0)) {
      throw new IllegalArgumentException(
          resistanceOhms + " ohm, " + maxVolts + " V, " + maxAmps + " A; give positive values.");
    }
  }

  /** The lesser of V²/R and I²·R. */
  double maxWatts() {
    return Math.min(maxVolts * maxVolts / resistanceOhms, maxAmps * maxAmps * resistanceOhms);
  }
}
