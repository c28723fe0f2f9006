package io.lambdarig.solver.curve;

/** The constants of nature that heat conduction needs. */
public final class Physics {
  public static final double ZERO_CELSIUS_KELVIN = 273.15;
  public static final double ABSOLUTE_ZERO_CELSIUS = -ZERO_CELSIUS_KELVIN;

  /** In W/(m²·K⁴). */
  public static final double STEFAN_BOLTZMANN = 5.670374419e-8;

  private Physics() {}
}
