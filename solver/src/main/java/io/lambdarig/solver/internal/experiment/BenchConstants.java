package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Quantity;

/** Which quantities belong to the bench and not to a specimen, and how steady each is. */
public final class BenchConstants {
  private BenchConstants() {}

  /**
   * How far it may have moved since a calibration, as a share of an ordinary bench's prior. It is 1
   * for what comes anew with each specimen, mounting or run.
   */
  static double driftShare(Quantity quantity) {
    return switch (quantity.kind()) {
      case GAIN,
          SENSOR_GAIN,
          FACE_CAPACITY,
          RADIUS,
          LAYER_THICKNESS,
          LAYER_CONDUCTIVITY,
          LAYER_HEAT_CAPACITY ->
          0.1;
      // These follow the air of the day, the cold junctions and how a probe is pressed on.
      case OFFSET, LAG, CONVECTION, EMISSIVITY, FREE_CONVECTION_SHARE, RADIATION_SHARE -> 0.4;
      default -> 1;
    };
  }

  /** Whether a constant must be above zero. */
  public static boolean isPositive(Quantity quantity) {
    return switch (quantity.kind()) {
      case GAIN, SENSOR_GAIN, RADIUS, LAYER_THICKNESS, LAYER_CONDUCTIVITY, LAYER_HEAT_CAPACITY ->
          true;
      default -> false;
    };
  }

  public static boolean includes(Quantity quantity) {
    return driftShare(quantity) < 1;
  }
}
