package io.lambdarig.solver.lsq;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The rows of a linear least-squares problem J·δ ≈ r, folded by Givens rotations into a triangle:
 *
 * <pre>‖J·δ − r‖² = ‖R·δ − z‖² + rest</pre>
 *
 * Unlike the normal equations this does not square the condition number, and a row costs the same
 * however many came before. Adding a row, solving and shifting allocate nothing. For one thread.
 */
public final class SquareRootInformation {
  private final int size;

  /** Row i holds R's row i and then z[i]. */
  private final double[] triangle;

  private final double[] row;
  private double rest;
  private long rows;

  public SquareRootInformation(int size) {
    this.size = size;
    triangle = new double[size * (size + 1)];
    row = new double[size + 1];
  }

  /**
   * Adds an observation, already divided by its standard deviation.
   *
   * @param gradient ∂model/∂x in its first {@link #size()} entries; left unchanged
   * @param residual observed minus modelled
   */
  public void add(double[] gradient, double residual) {
    System.arraycopy(gradient, 0, row, 0, size);
    row[size] = residual;
    rotateIn(0);
    rows++;
  }

  /** Folds in {@link #row}, which is taken to be zero before this column. */
  private void rotateIn(int firstColumn) {
    for (int i = firstColumn; i < size; i++) {
      double below = row[i];
      if (below == 0) {
        continue;
      }
      int at = i * (size + 1);
      double pivot = triangle[at + i];
      double length = Math.sqrt(pivot * pivot + below * below);
      if (length == 0) {
        continue;
      }
      double inverse = 1 / length;
      double cos = pivot * inverse;
      double sin = below * inverse;
      triangle[at + i] = length;
      for (int j = i + 1; j <= size; j++) {
        double upper = triangle[at + j];
        triangle[at + j] = cos * upper + sin * row[j];
        row[j] = cos * row[j] - sin * upper;
      }
    }
    rest += row[size] * row[size];
  }

  /** Adds another set of rows, each multiplied by a weight. */
  public void add(SquareRootInformation other, double weight) {
    boolean empty = rows == 0;
    for (int i = 0; empty && i < size; i++) {
      empty = root(i, i) == 0;
    }
    if (empty) {
      double scale = Math.abs(weight);
      for (int at = 0; at < triangle.length; at++) {
        triangle[at] = scale * other.triangle[at];
      }
    } else {
      for (int i = 0; i < size; i++) {
        for (int j = i; j <= size; j++) {
          row[j] = weight * other.root(i, j);
        }
        rotateIn(i);
      }
    }
    rest += weight * weight * other.rest;
    rows += other.rows;
  }

  /**
   * Replaces the residuals by those that have this Jᵀ·r and this ‖r‖². An adjoint gives both
   * without any row, so the rows added need only approximate JᵀJ, which must be regular.
   */
  public void setResiduals(double[] descent, double sumOfSquares) {
    System.arraycopy(descent, 0, row, 0, size);
    forwardSubstitute(row);
    rest = sumOfSquares;
    for (int i = 0; i < size; i++) {
      triangle[i * (size + 1) + size] = row[i];
      rest -= row[i] * row[i];
    }
  }

  /** Adds observations whose effect on the step is in rows already added, and what they leave. */
  void addRest(double sumOfSquares, long observations) {
    rest += sumOfSquares;
    rows += observations;
  }

  public int size() {
    return size;
  }

  public long rows() {
    return rows;
  }

  /** ‖r‖², the sum of squares with no step taken; not finite if any row was not. */
  public double sumOfSquares() {
    double sum = rest;
    for (int i = 0; i < size; i++) {
      sum += target(i) * target(i);
    }
    return sum;
  }

  /** The sum of squares that the linearised problem predicts after a step. */
  public double sumOfSquaresAfter(double[] step) {
    double sum = rest;
    for (int i = 0; i < size; i++) {
      double left = target(i) - rowTimes(i, step, i);
      sum += left * left;
    }
    return sum;
  }

  /** ‖R·δ‖: the length of a step in standard deviations. */
  public double mahalanobis(double[] step) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double along = rowTimes(i, step, i);
      sum += along * along;
    }
    return Math.sqrt(sum);
  }

  /**
   * Overwrites {@code step} with the Gauss–Newton step R⁻¹·z.
   *
   * @return false if the rows do not determine one
   */
  public boolean solveInto(double[] step) {
    for (int i = 0; i < size; i++) {
      step[i] = target(i);
    }
    return backSubstitute(step);
  }

  /** Moves one entry of a step to a given value, and the others to their best values beside it. */
  public void pin(double[] step, int column, double value) {
    Arrays.fill(row, 0);
    row[column] = 1;
    forwardSubstitute(row);
    backSubstitute(row);
    double factor = (value - step[column]) / row[column];
    for (int i = 0; i < size; i++) {
      step[i] += factor * row[i];
    }
    step[column] = value;
  }

  /** gᵀ·(JᵀJ)⁻¹·g: the variance of a prediction with this gradient. */
  public double varianceOf(double[] gradient) {
    System.arraycopy(gradient, 0, row, 0, size);
    forwardSubstitute(row);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += row[i] * row[i];
    }
    return sum;
  }

  /** Refers the rows to a point that has moved by this step. */
  public void shift(double[] step) {
    for (int i = 0; i < size; i++) {
      triangle[i * (size + 1) + size] -= rowTimes(i, step, i);
    }
  }

  /** Jᵀ·r for one parameter: positive where raising it lowers the sum of squares. */
  public double descent(int column) {
    double sum = 0;
    for (int i = 0; i <= column; i++) {
      sum += root(i, column) * target(i);
    }
    return sum;
  }

  /** The same as the linearised problem predicts it after a step. */
  double descentAfter(int column, double[] step) {
    double sum = 0;
    for (int i = 0; i <= column; i++) {
      sum += root(i, column) * (target(i) - rowTimes(i, step, i));
    }
    return sum;
  }

  /** The length of the part of one of J's columns that those before it cannot make up. */
  public double pivot(int column) {
    return root(column, column);
  }

  /** The length of one of J's columns. */
  public double columnNorm(int column) {
    double sum = 0;
    for (int i = 0; i <= column; i++) {
      sum += root(i, column) * root(i, column);
    }
    return Math.sqrt(sum);
  }

  /** The same rows with only these parameters free, in this order. */
  public SquareRootInformation select(int... columns) {
    SquareRootInformation selected = new SquareRootInformation(columns.length);
    double[] gradient = new double[columns.length];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < columns.length; k++) {
        gradient[k] = root(i, columns[k]);
      }
      selected.add(gradient, target(i));
    }
    selected.rest += rest;
    selected.rows = rows;
    return selected;
  }

  /** The same rows in a larger problem, in which parameter k is {@code columns[k]}. */
  public SquareRootInformation widened(int widerSize, int... columns) {
    SquareRootInformation wider = new SquareRootInformation(widerSize);
    double[] gradient = new double[widerSize];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        gradient[columns[k]] = root(i, k);
      }
      wider.add(gradient, target(i));
    }
    wider.rest += rest;
    wider.rows = rows;
    return wider;
  }

  /**
   * (JᵀJ)⁻¹ = R⁻¹·R⁻ᵀ, the covariance if the rows have unit variance. Entries of parameters that
   * the rows do not determine are not finite.
   */
  public DMatrixRMaj covariance() {
    DMatrixRMaj lower = root();
    CommonOps_DDRM.transpose(lower);
    TriangularSolver_DDRM.invertLower(lower.data, size);
    return CommonOps_DDRM.multTransA(lower, lower, null);
  }

  /** JᵀJ. */
  public DMatrixRMaj normalMatrix() {
    return CommonOps_DDRM.multTransA(root(), root(), null);
  }

  private void forwardSubstitute(double[] x) {
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < j; i++) {
        x[j] -= root(i, j) * x[i];
      }
      x[j] /= root(j, j);
    }
  }

  private boolean backSubstitute(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      x[i] = (x[i] - rowTimes(i, x, i + 1)) / root(i, i);
      if (!Double.isFinite(x[i])) {
        return false;
      }
    }
    return true;
  }

  DMatrixRMaj root() {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      System.arraycopy(triangle, i * (size + 1), matrix.data, i * size, size);
    }
    return matrix;
  }

  private double root(int i, int j) {
    return triangle[i * (size + 1) + j];
  }

  double target(int i) {
    return root(i, size);
  }

  private double rowTimes(int i, double[] vector, int from) {
    double sum = 0;
    for (int j = from; j < size; j++) {
      sum += root(i, j) * vector[j];
    }
    return sum;
  }
}
