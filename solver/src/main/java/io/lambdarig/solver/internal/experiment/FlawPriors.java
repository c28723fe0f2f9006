package io.lambdarig.solver.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The flaws' priors as independent rows of unit variance, one for each flaw. An ordinary flaw's row
 * is 1/σ along its own axis. Calibrated constants are correlated, so with their correlations L·Lᵀ,
 * their rows are those of L⁻¹·diag(1/σ).
 */
final class FlawPriors {
  /** Keeps the correlations positive definite whatever rounding has done to them. */
  private static final double MOST_CORRELATION = 0.999;

  private FlawPriors() {}

  /** By unknown, with zeros for one that is no flaw. The given ones begin at this index. */
  static double[][] rows(List<Unknown> further, int first, Calibrated calibration) {
    int size = first + further.size();
    double[][] rows = new double[size][size];
    List<Integer> calibrated = new ArrayList<>();
    for (int k = 0; k < further.size(); k++) {
      if (further.get(k).role() == Unknown.Role.CALIBRATED) {
        calibrated.add(k);
      } else if (further.get(k).isFlaw()) {
        rows[first + k][first + k] = 1 / further.get(k).sigmaOnAxis();
      }
    }
    if (!calibrated.isEmpty()) {
      List<Unknown> unknowns = calibrated.stream().map(further::get).toList();
      DMatrixRMaj whitening = whitening(unknowns, calibration);
      for (int i = 0; i < unknowns.size(); i++) {
        for (int j = 0; j <= i; j++) {
          rows[first + calibrated.get(i)][first + calibrated.get(j)] =
              whitening.get(i, j) / unknowns.get(j).sigmaOnAxis();
        }
      }
    }
    return rows;
  }

  /** L⁻¹. What has drifted since the calibration is in each sigma, and is not correlated. */
  private static DMatrixRMaj whitening(List<Unknown> unknowns, Calibrated calibration) {
    int size = unknowns.size();
    DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
    for (int i = 0; i < size; i++) {
      int row = calibration.indexOf(unknowns.get(i).quantity());
      for (int j = 0; j < i; j++) {
        int column = calibration.indexOf(unknowns.get(j).quantity());
        double covariance =
            calibration.correlations().get(row).get(column)
                * calibration.constants().get(row).sigma()
                * calibration.constants().get(column).sigma();
        double entry =
            MOST_CORRELATION * covariance / (unknowns.get(i).sigma() * unknowns.get(j).sigma());
        matrix.set(i, j, entry);
        matrix.set(j, i, entry);
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    cholesky.decompose(matrix);
    DMatrixRMaj lower = cholesky.getT(new DMatrixRMaj(size, size));
    TriangularSolver_DDRM.invertLower(lower.data, size);
    return lower;
  }
}
