package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Quantity;
import java.util.List;

/**
 * The bench's constants that a calibration has measured, as a joint normal distribution.
 *
 * @param correlations between the constants, in their order
 */
public record Calibrated(List<Constant> constants, List<List<Double>> correlations) {
  public static final Calibrated NONE = new Calibrated(List.of(), List.of());

  /** A value and its standard uncertainty, in the unit that the quantity's key names. */
  public record Constant(Quantity quantity, double value, double sigma) {}

  /** The place of a quantity among the constants, or −1. */
  public int indexOf(Quantity quantity) {
    for (int k = 0; k < constants.size(); k++) {
      if (constants.get(k).quantity().equals(quantity)) {
        return k;
      }
    }
    return -1;
  }
}
