package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.experiment.Calibrated;
import io.lambdarig.solver.slab.Quantity;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * A bench's constants as a run on a known material found them. In a later fit they take the place
 * of the stated values, uncertainties and priors.
 *
 * @param correlations between the constants, in their order
 */
public record Calibration(List<Constant> constants, List<List<Double>> correlations) {
  public static final Calibration NONE = new Calibration(List.of(), List.of());

  /** A value and its standard uncertainty, in the unit that the quantity's key names. */
  public record Constant(Quantity quantity, double value, double sigma) {
    public Constant {
      if (!(Double.isFinite(value) && sigma > 0 && Double.isFinite(sigma))) {
        throw new IllegalArgumentException(
            quantity.key() + " is " + value + " ± " + sigma + "; give a positive uncertainty.");
      }
    }
  }

  public Calibration {
    constants = List.copyOf(constants);
    correlations = correlations.stream().map(List::copyOf).toList();
    if (!isCorrelationMatrix(correlations, constants.size())) {
      throw new IllegalArgumentException(
          "Give a symmetric, positive definite matrix with a row for each constant and ones on its"
              + " diagonal.");
    }
  }

  /** The place of a quantity among the constants, or −1. */
  public int indexOf(Quantity quantity) {
    return calibrated().indexOf(quantity);
  }

  static Calibration of(Calibrated found) {
    return new Calibration(
        found.constants().stream()
            .map(one -> new Constant(one.quantity(), one.value(), one.sigma()))
            .toList(),
        found.correlations());
  }

  Calibrated calibrated() {
    return new Calibrated(
        constants.stream()
            .map(one -> new Calibrated.Constant(one.quantity(), one.value(), one.sigma()))
            .toList(),
        correlations);
  }

  private static boolean isCorrelationMatrix(List<List<Double>> rows, int size) {
    if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
      return false;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double entry = rows.get(i).get(j);
        if (entry != (i == j ? 1 : rows.get(j).get(i))) {
          return false;
        }
        // Rounding may take a nearly singular matrix just past singular.
        matrix.set(i, j, i == j ? 1.001 : entry);
      }
    }
    return size == 0 || MatrixFeatures_DDRM.isPositiveDefinite(matrix);
  }
}
