package io.lambdarig.solver.lsq;

import java.util.Arrays;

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
      double square = dot(pivot, pivot);
      Arrays.fill(row, 0);
      if (square == 0) {
        continue;
      }
      row[i] = Math.sqrt(square);
      for (int j = i + 1; j <= size; j++) {
        double[] column = columns[j];
        double along = dot(pivot, column) / square;
        for (int k = 0; k < rows; k++) {
          column[k] -= along * pivot[k];
        }
        row[j] = along * row[i];
      }
      information.add(row, row[size]);
    }
    information.countAs(total);
    rows = 0;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < rows; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
