package io.lambdarig.solver.crosscheck.volumes;

/** A tridiagonal matrix whose columns are diagonally dominant, so that it needs no pivoting. */
final class Tridiagonal {
  private final double[] above;
  private final double[] diagonal;
  private final double[] below;

  Tridiagonal(int size) {
    above = new double[size];
    diagonal = new double[size];
    below = new double[size];
  }

  void setColumn(int column, double aboveDiagonal, double onDiagonal, double belowDiagonal) {
    above[column] = aboveDiagonal;
    diagonal[column] = onDiagonal;
    below[column] = belowDiagonal;
  }

  /** Overwrites {@code product}. The matrix must not have been factorised. */
  void multiply(double[] vector, double[] product) {
    for (int i = 0; i < vector.length; i++) {
      product[i] =
          diagonal[i] * vector[i]
              + (i > 0 ? below[i - 1] * vector[i - 1] : 0)
              + (i < vector.length - 1 ? above[i + 1] * vector[i + 1] : 0);
    }
  }

  /** Overwrites the matrix with its LU factors. */
  void factorise() {
    for (int i = 1; i < diagonal.length; i++) {
      below[i - 1] /= diagonal[i - 1];
      diagonal[i] -= below[i - 1] * above[i];
    }
  }

  /** Overwrites a right-hand side with the solution, from the factors. */
  void solve(double[] rhs) {
    int last = rhs.length - 1;
    for (int i = 1; i <= last; i++) {
      rhs[i] -= below[i - 1] * rhs[i - 1];
    }
    rhs[last] /= diagonal[last];
    for (int i = last - 1; i >= 0; i--) {
      rhs[i] = (rhs[i] - above[i + 1] * rhs[i + 1]) / diagonal[i];
    }
  }
}
