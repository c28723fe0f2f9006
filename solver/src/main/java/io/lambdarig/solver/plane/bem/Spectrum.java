package io.lambdarig.solver.plane.bem;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** The singular values of the weighted sensitivities, W = U·S·Vᵀ, and the steps that they give. */
final class Spectrum {
  private static final double LEAST_GAMMA = 1e-30;

  /** Damps every step to a millionth. */
  private static final double MOST_GAMMA = 1e6;

  final SimpleMatrix matrix;
  final SimpleMatrix left;
  final SimpleMatrix right;

  /** From the largest to the least. */
  private final double[] values;

  Spectrum(SimpleMatrix matrix) {
    this.matrix = matrix;
    SimpleSVD<SimpleMatrix> svd = matrix.svd(true);
    left = svd.getU();
    right = svd.getV();
    values = svd.getSingularValues();
  }

  int size() {
    return values.length;
  }

  double largest() {
    return values[0];
  }

  double conditionNumber() {
    return values[0] / values[values.length - 1];
  }

  double value(int index) {
    return values[index];
  }

  private double damped(int index, double gamma) {
    return values[index] * values[index] + gamma * values[0] * values[0];
  }

  /** (WᵀW + γ·‖W‖²·I)⁻¹·Wᵀ·r. Scaled by ‖W‖², γ is the same in any units. */
  SimpleMatrix step(SimpleMatrix residuals, double gamma) {
    SimpleMatrix modes = left.transpose().mult(residuals);
    for (int k = 0; k < size(); k++) {
      modes.set(k, modes.get(k) * values[k] / damped(k, gamma));
    }
    return right.mult(modes);
  }

  /** The matrix of that step: what a unit in each weighted reading adds to each flux. */
  SimpleMatrix gains(double gamma) {
    double[] filter = new double[size()];
    Arrays.setAll(filter, k -> values[k] / damped(k, gamma));
    return right.mult(SimpleMatrix.diag(filter)).mult(left.transpose());
  }

  /** The root of a diagonal entry of (WᵀW + γ·‖W‖²·I)⁻¹. */
  double sigma(int flux, double gamma) {
    double variance = 0;
    for (int k = 0; k < size(); k++) {
      variance += right.get(flux, k) * right.get(flux, k) / damped(k, gamma);
    }
    return Math.sqrt(variance);
  }

  /**
   * The discrepancy principle: the γ that leaves as much unexplained as noise would. Only the part
   * of the residuals that fluxes can explain is counted, so there always is one.
   */
  double gammaFor(SimpleMatrix residuals, double noise) {
    SimpleMatrix modes = left.transpose().mult(residuals);
    double low = LEAST_GAMMA;
    double high = MOST_GAMMA;
    for (int halving = 0; halving < 60; halving++) {
      double gamma = Math.sqrt(low * high);
      double unexplained = 0;
      for (int k = 0; k < size(); k++) {
        unexplained += Math.pow(modes.get(k) * gamma * values[0] * values[0] / damped(k, gamma), 2);
      }
      if (unexplained < size() * noise * noise) {
        low = gamma;
      } else {
        high = gamma;
      }
    }
    return high;
  }
}
