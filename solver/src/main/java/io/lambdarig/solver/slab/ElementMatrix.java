package io.lambdarig.solver.slab;

import static io.lambdarig.solver.slab.Mesh.BAND;
import static io.lambdarig.solver.slab.Mesh.DEGREE;

/**
 * Factors and solves diagonal + factor·stiffness as L·D·Lᵀ. The matrix is symmetric, positive
 * definite and a chain of dense blocks, so it needs no pivoting and fills in nothing. Nothing here
 * allocates.
 */
final class ElementMatrix {
  private final Mesh mesh;

  /** L below the diagonal and 1/D on it, laid out like the mesh's stiffness. */
  private final double[] factors;

  private final double[] scaledRow = new double[BAND];

  ElementMatrix(Mesh mesh) {
    this.mesh = mesh;
    factors = new double[mesh.stiffness.length];
  }

  void factor(double[] diagonal, double stiffnessFactor) {
    double[] stiffness = mesh.stiffness;
    factors[0] = 1 / (diagonal[0] + stiffnessFactor * stiffness[0]);
    for (int first = 0; first < mesh.nodes - 1; first += DEGREE) {
      for (int i = 1; i <= DEGREE; i++) {
        int row = (first + i) * BAND;
        double pivot = diagonal[first + i] + stiffnessFactor * stiffness[row];
        for (int j = 0; j < i; j++) {
          int above = (first + j) * BAND;
          double entry = stiffnessFactor * stiffness[row + i - j];
          for (int k = 0; k < j; k++) {
            entry -= scaledRow[k] * factors[above + j - k];
          }
          scaledRow[j] = entry;
          factors[row + i - j] = entry * factors[above];
          pivot -= entry * factors[row + i - j];
        }
        factors[row] = 1 / pivot;
      }
    }
  }

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] x) {
    int last = mesh.nodes - 1;
    for (int first = 0; first < last; first += DEGREE) {
      for (int i = 1; i <= DEGREE; i++) {
        int row = (first + i) * BAND;
        double sum = x[first + i];
        for (int j = 0; j < i; j++) {
          sum -= factors[row + i - j] * x[first + j];
        }
        x[first + i] = sum;
      }
    }
    x[last] *= factors[last * BAND];
    for (int first = last - DEGREE; first >= 0; first -= DEGREE) {
      for (int j = DEGREE - 1; j >= 0; j--) {
        double sum = x[first + j] * factors[(first + j) * BAND];
        for (int i = j + 1; i <= DEGREE; i++) {
          sum -= factors[(first + i) * BAND + i - j] * x[first + i];
        }
        x[first + j] = sum;
      }
    }
  }
}
