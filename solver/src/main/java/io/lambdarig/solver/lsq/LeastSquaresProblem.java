package io.lambdarig.solver.lsq;

/** A sum of squared residuals to be made least. Rows are streamed, so no Jacobian is stored. */
@FunctionalInterface
public interface LeastSquaresProblem {
  /**
   * Adds one row for each observation, linearised at {@code x}, which must be left unchanged.
   *
   * @return false if the model has no solution at {@code x}; the search then steps back
   */
  boolean linearise(double[] x, SquareRootInformation rows);
}
