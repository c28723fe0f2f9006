package io.lambdarig.solver.internal.noise;

import org.ejml.simple.SimpleMatrix;

/**
 * JᵀCJ for one sensor whose errors have the correlation Cᵢⱼ = ρ^|i−j|. The running sum m = Σ ρᵏ·g
 * of earlier gradients makes that one pass.
 */
public final class Correlation {
  private final double rho;
  private final double[] memory;
  private final double[][] half;

  public Correlation(Scatter scatter, int size) {
    // The smooth part's ρ is that which gives all the residuals their integrated correlation.
    double ofSmooth = scatter.slowVariance() / scatter.smoothVariance();
    rho = scatter.smoothVariance() > 0 ? (ofSmooth - 1) / (ofSmooth + 1) : 0;
    memory = new double[size];
    half = new double[size][size];
  }

  /** JᵀCJ for the rows so far. */
  public SimpleMatrix product() {
    SimpleMatrix matrix = new SimpleMatrix(half);
    return matrix.plus(matrix.transpose());
  }

  /** Takes the next reading's row of J. */
  public void add(double[] gradient) {
    for (int j = 0; j < memory.length; j++) {
      for (int i = 0; i < memory.length; i++) {
        half[j][i] += gradient[i] * (memory[j] + gradient[j] / 2);
      }
      memory[j] = rho * (memory[j] + gradient[j]);
    }
  }
}
