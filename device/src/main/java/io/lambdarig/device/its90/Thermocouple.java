package io.lambdarig.device.its90;

import java.util.Arrays;
import java.util.List;

/** The eight letter types. A conversion outside a type's range gives NaN, never a guess. */
public enum Thermocouple {
  B,
  E,
  J,
  K,
  N,
  R,
  S,
  T;

  /** Type B's voltage dips until 21 °C, so below 42 °C two temperatures share each voltage. */
  private static final double TYPE_B_UNIQUE_FROM_CELSIUS = 50;

  /** Published tables are rounded to 1 µV, so their end points can lie this far out of range. */
  private static final double TABLE_ROUNDING_MILLIVOLTS = 0.0005;

  private static final double CONVERGED_KELVIN = 1e-7;
  private static final int MOST_ITERATIONS = 60;

  /** The letters, for a message or a choice in a rig file. */
  public static List<String> letters() {
    return Arrays.stream(values()).map(Thermocouple::name).toList();
  }

  /** The voltage with the cold junction at 0 °C. */
  public double millivolts(double celsius) {
    for (Stretch stretch : Coefficients.of(this)) {
      if (celsius >= stretch.fromCelsius() && celsius <= stretch.toCelsius()) {
        return stretch.millivolts(celsius) + (this == K && celsius > 0 ? magnetic(celsius) : 0);
      }
    }
    return Double.NaN;
  }

  /** The hot junction's temperature: T = E⁻¹(measured + E(cold junction)). */
  public double celsius(double millivolts, double coldJunctionCelsius) {
    return celsius(millivolts + millivolts(coldJunctionCelsius));
  }

  /**
   * The temperature with the cold junction at 0 °C.
   *
   * <p>It solves E(T) = millivolts by the Illinois method. NIST's inverse polynomials ripple by up
   * to 0.06 K and jump where they join, which a fit would take for a property of the specimen.
   */
  public double celsius(double millivolts) {
    List<Stretch> stretches = Coefficients.of(this);
    double kept = this == B ? TYPE_B_UNIQUE_FROM_CELSIUS : stretches.get(0).fromCelsius();
    double latest = stretches.get(stretches.size() - 1).toCelsius();
    double keptExcess = millivolts(kept) - millivolts;
    double latestExcess = millivolts(latest) - millivolts;
    if (keptExcess >= 0) {
      return keptExcess <= TABLE_ROUNDING_MILLIVOLTS ? kept : Double.NaN;
    }
    if (!(latestExcess > 0)) {
      return -latestExcess <= TABLE_ROUNDING_MILLIVOLTS ? latest : Double.NaN;
    }
    for (int i = 0;
        i < MOST_ITERATIONS && latestExcess != 0 && Math.abs(latest - kept) > CONVERGED_KELVIN;
        i++) {
      double next = latest - latestExcess * (latest - kept) / (latestExcess - keptExcess);
      double nextExcess = millivolts(next) - millivolts;
      if (nextExcess * latestExcess < 0) {
        kept = latest;
        keptExcess = latestExcess;
      } else {
        keptExcess /= 2;
      }
      latest = next;
      latestExcess = nextExcess;
    }
    return latest;
  }

  /** Type K's term a₀·exp(a₁(T − a₂)²), for the magnetic ordering of its negative wire. */
  private static double magnetic(double celsius) {
    double fromPeak = celsius - 126.9686;
    return 0.1185976 * Math.exp(-1.183432e-4 * fromPeak * fromPeak);
  }
}
