package io.lambdarig.solver.block;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How much the optimum depends on each point and each flaw, from one pass over the Jacobian's rows.
 * All is in units of the noise that weights them.
 */
final class Influence {
  private final DMatrixRMaj normal;
  private final DMatrixRMaj covariance;

  /** By flaw: Jᵀ·d, where d is what it adds to the readings. */
  private final double[][] pulls;

  /** By point: JᵀJ and Jᵀ·r of its readings alone. */
  private final DMatrixRMaj[] ownNormals;

  private final DMatrixRMaj[] ownDescents;

  /**
   * At the search's best point.
   *
   * @param points how many are taken singly: all or none
   */
  Influence(
      Search search, DMatrixRMaj normal, DMatrixRMaj covariance, List<Flaw> flaws, int points) {
    this.normal = normal;
    this.covariance = covariance;
    int size = search.unknowns.size();
    pulls = new double[flaws.size()][size];
    ownNormals = new DMatrixRMaj[points];
    ownDescents = new DMatrixRMaj[points];
    for (int point = 0; point < points; point++) {
      ownNormals[point] = new DMatrixRMaj(size, size);
      ownDescents[point] = new DMatrixRMaj(size, 1);
    }
    if (points == 0 && flaws.isEmpty()) {
      return;
    }
    double perVariance = 1 / Math.pow(search.noiseKelvin(), 2);
    search.forEachRow(
        (frame, reading, weight, row) -> {
          int point = search.misfit.frames.get(frame).points()[reading];
          for (int j = 0; j < pulls.length; j++) {
            double kelvin = flaws.get(j).kelvin(frame, reading, point);
            add(pulls[j], 0, row, perVariance * weight * kelvin);
          }
          if (points > 0) {
            double residual = search.misfit.residuals[frame][reading];
            add(ownDescents[point].data, 0, row, perVariance * weight * residual);
            for (int i = 0; i < size; i++) {
              add(ownNormals[point].data, i * size, row, perVariance * row[i]);
            }
          }
        });
  }

  private static void add(double[] into, int first, double[] row, double multiple) {
    for (int k = 0; multiple != 0 && k < row.length; k++) {
      into[first + k] += multiple * row[k];
    }
  }

  /** How far one of the flaws moves each unknown. */
  double[] shift(int flaw) {
    DMatrixRMaj pull = DMatrixRMaj.wrap(pulls[flaw].length, 1, pulls[flaw]);
    return CommonOps_DDRM.mult(covariance, pull, null).data;
  }

  /**
   * What χ² would fall by without one point, beyond that point's own squares. With u = Jᵀ·r and A =
   * JᵀJ of the point, it is uᵀ·(JᵀJ − A)⁻¹·u.
   */
  double relief(int point) {
    DMatrixRMaj others = CommonOps_DDRM.subtract(normal, ownNormals[point], null);
    for (int k = 0; k < others.numRows; k++) {
      others.add(k, k, 1e-10 * normal.get(k, k)); // Keeps it regular despite rounding.
    }
    DMatrixRMaj step = new DMatrixRMaj(others.numRows, 1);
    return CommonOps_DDRM.solve(others, ownDescents[point], step)
        ? Math.max(0, CommonOps_DDRM.dot(step, ownDescents[point]))
        : 0;
  }
}
