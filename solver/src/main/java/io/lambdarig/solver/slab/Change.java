package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PropertyCurve;

/** A change of the model to which a sensitivity can be taken. A quantity changes by one unit. */
public sealed interface Change
    permits Quantity, Change.OfConductivity, Change.OfHeatCapacity, Change.OfHeldFace {
  /** λ(T) gains this curve. */
  record OfConductivity(PropertyCurve curve) implements Change {}

  /** c(T) gains this curve. */
  record OfHeatCapacity(PropertyCurve curve) implements Change {}

  /**
   * A face that is held or follows a sensor is 1 K warmer for a while.
   *
   * @param side 0 for the front, 1 for the back
   */
  record OfHeldFace(int side, double afterSeconds, double untilSeconds) implements Change {}
}
