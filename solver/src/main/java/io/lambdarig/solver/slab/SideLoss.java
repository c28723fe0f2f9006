package io.lambdarig.solver.slab;

/**
 * What the sides lose for each unit of the stated coefficient s. With Δ = T − T∞ and Δ₀ = 20 K:
 *
 * <pre>(1 − f)·Δ + f·Δ·|Δ/Δ₀|^¼</pre>
 *
 * A rod in a stream of air has f = 0. In still air, free convection and radiation together make f
 * about 1.
 */
final class SideLoss {
  private SideLoss() {}

  static double kelvin(double share, double excessKelvin) {
    return share == 0 ? excessKelvin : excessKelvin + share * byShare(excessKelvin);
  }

  /** The derivative by Δ. */
  static double slope(double share, double excessKelvin) {
    return share == 0 ? 1 : 1 + share * (1.25 * growth(excessKelvin) - 1);
  }

  /** The derivative by f. */
  static double byShare(double excessKelvin) {
    return excessKelvin * (growth(excessKelvin) - 1);
  }

  private static double growth(double excessKelvin) {
    return Math.sqrt(Math.sqrt(Math.abs(excessKelvin) / FaceLoss.USUAL_EXCESS_KELVIN));
  }
}
