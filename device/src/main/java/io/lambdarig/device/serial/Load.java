package io.lambdarig.device.serial;

import java.util.Locale;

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

  /** Which of the two that is, in the rig file's words. */
  String maxWattsBasis() {
    String limit =
        maxVolts <= maxAmps * resistanceOhms
            ? String.format(Locale.ROOT, "%.3g V (heater.max_voltage_v) across", maxVolts)
            : String.format(Locale.ROOT, "%.3g A (heater.max_current_a) through", maxAmps);
    return String.format(Locale.ROOT, "%s %.4g ohm (heater.resistance_ohm)", limit, resistanceOhms);
  }
}
