package io.lambdarig.solver.lsq;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps from one linearisation. The undamped one is a back substitution. Only a step that must
 * be shorter, or a triangle that is nearly singular, needs the far dearer {@link SingularSteps}.
 */
final class DampedSteps {
  /**
   * A pivot under this share of the longest scaled column may hide a direction that is rounding.
   */
  private static final double LEAST_PIVOT_SHARE = 1e-9;

  private final SquareRootInformation information;
  private final double[] weights;
  private final double[] undamped;
  private final double undampedLength;
  private final double gain;
  private @Nullable SingularSteps decomposed;

  /**
   * For one linearisation.
   *
   * @param weights the diagonal of D; infinity holds a parameter still
   */
  DampedSteps(SquareRootInformation information, double[] weights) {
    this.information = information;
    this.weights = weights;
    int[] free = new int[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < Double.POSITIVE_INFINITY) {
        free[count++] = i;
      }
    }
    SquareRootInformation rows =
        count == weights.length ? information : information.select(Arrays.copyOf(free, count));
    double[] step = new double[count];
    if (isRegular(rows, free) && rows.solveInto(step)) {
      undamped = new double[weights.length];
      double square = 0;
      for (int k = 0; k < count; k++) {
        undamped[free[k]] = step[k];
        square += step[k] * weights[free[k]] * step[k] * weights[free[k]];
      }
      undampedLength = Math.sqrt(square);
      gain = rows.mahalanobis(step);
    } else {
      undamped = decomposed().step(0);
      undampedLength = decomposed().length(0);
      gain = decomposed().gaussNewtonGain();
    }
  }

  /** ‖R·δ(0)‖, whose square is the most that the sum of squares can fall. */
  double gaussNewtonGain() {
    return gain;
  }

  /** ‖D·δ‖ with a damping of this share of the largest eigenvalue of D⁻¹·JᵀJ·D⁻¹. */
  double lengthAtShare(double share) {
    return decomposed().length(share * decomposed().largestEigenvalue());
  }

  /** ‖D·δ(μ)‖. */
  double length(double damping) {
    return damping == 0 ? undampedLength : decomposed().length(damping);
  }

  /** The least damping whose step is within a tenth of this radius or shorter. */
  double dampingFor(double radius) {
    return undampedLength > 1.1 * radius ? decomposed().dampingFor(radius) : 0;
  }

  double[] step(double damping) {
    return damping == 0 ? undamped.clone() : decomposed().step(damping);
  }

  private boolean isRegular(SquareRootInformation rows, int[] columns) {
    double least = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int k = 0; k < rows.size(); k++) {
      least = Math.min(least, rows.pivot(k) / weights[columns[k]]);
      longest = Math.max(longest, rows.columnNorm(k) / weights[columns[k]]);
    }
    return least > LEAST_PIVOT_SHARE * longest;
  }

  private SingularSteps decomposed() {
    if (decomposed == null) {
      decomposed = new SingularSteps(information, weights);
    }
    return decomposed;
  }
}
