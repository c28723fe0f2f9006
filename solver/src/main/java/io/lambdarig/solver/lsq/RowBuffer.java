package io.lambdarig.solver.lsq;

import io.lambdarig.solver.internal.Internal;

/**
 * Gathers observations for a {@link SquareRootInformation} a block at a time. Rotating a row in
 * takes a square root for every column, each waiting for the last. Modified Gram–Schmidt first
 * reduces a block to a triangle, as stably, with one square root a column for all its rows.
 */
public final class RowBuffer {
  private static final int BLOCK_ROWS = 128;

  private final SquareRootInformation information;

  /** The gradients' columns, then the residuals. */
  private final double[][] columns;

  private int rows;

  public RowBuffer(int size) {
    information = new SquareRootInformation(size);
    columns = new double[size + 1][BLOCK_ROWS];
  }

  /** As {@link SquareRootInformation#add(double[], double)}. */
  public void add(double[] gradient, double residual) {
    int size = columns.length - 1;
    for (int k = 0; k < size; k++) {
      columns[k][rows] = gradient[k];
    }
    columns[size][rows] = residual;
    if (++rows == BLOCK_ROWS) {
      reduce();
    }
  }

  /**
   * For rows that stand for more observations than there are of them.
   *
   * @param sumOfSquares the part of those observations' residuals that no step can change
   */
  @Internal
  public void addRest(double sumOfSquares, long furtherObservations) {
    information.addRest(sumOfSquares, furtherObservations);
  }

  /** Every observation so far. */
  public SquareRootInformation information() {
    reduce();
    return information;
  }

  private void reduce() {
    int size = columns.length - 1;
    long total = information.rows() + rows;
    double[] row = new double[size + 1];
    for (int i = 0; i <= size && rows > 0; i++) {
      double[] pivot = columns[i];
      for (int j = i; j <= size; j += 4) {
        dotFour(pivot, j, row);
      }
      double square = row[i];
      if (square != 0) {
        double length = Math.sqrt(square);
        row[i] = length;
        for (int j = i + 1; j <= size; j++) {
          double along = row[j] / square;
          subtract(columns[j], along, pivot);
          row[j] = along * length;
        }
        information.add(row, row[size]);
      }
      row[i] = 0;
    }
    information.addRest(0, total - information.rows());
    rows = 0;
  }

  /** The pivot's products with up to four columns. One sum alone would wait for each addition. */
  private void dotFour(double[] pivot, int first, double[] products) {
    int last = columns.length - 1;
    double[] a = columns[first];
    double[] b = columns[Math.min(first + 1, last)];
    double[] c = columns[Math.min(first + 2, last)];
    double[] d = columns[Math.min(first + 3, last)];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int k = 0; k < rows; k++) {
      sumA += pivot[k] * a[k];
      sumB += pivot[k] * b[k];
      sumC += pivot[k] * c[k];
      sumD += pivot[k] * d[k];
    }
    products[first] = sumA;
    products[Math.min(first + 1, last)] = sumB;
    products[Math.min(first + 2, last)] = sumC;
    products[Math.min(first + 3, last)] = sumD;
  }

  private void subtract(double[] column, double factor, double[] pivot) {
    for (int k = 0; k < rows; k++) {
      column[k] -= factor * pivot[k];
    }
  }
}
