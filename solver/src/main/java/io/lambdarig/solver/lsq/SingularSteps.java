package io.lambdarig.solver.lsq;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;

/**
 * Every Levenberg–Marquardt step from one linearisation. With R·D⁻¹ = U·S·Vᵀ and g = Uᵀ·z,
 *
 * <pre>D·δ(μ) = Σ vₖ·sₖ·gₖ / (sₖ² + μ)</pre>
 *
 * so one decomposition serves every damping μ, and a singular problem gets its shortest step.
 */
final class SingularSteps {
  /** Directions weaker than this share of the strongest are rounding error. */
  private static final double RANK_TOLERANCE = 1e-14;

  private final double[] weights;
  private final double[] singular;
  private final double[] projected;
  private final DMatrixRMaj directions;

  /**
   * Decomposes a linearisation.
   *
   * @param weights the diagonal of D; infinity holds a parameter still
   */
  SingularSteps(SquareRootInformation information, double[] weights) {
    this.weights = weights;
    int size = weights.length;
    DMatrixRMaj scaled = information.root();
    for (int i = 0; i < scaled.data.length; i++) {
      scaled.data[i] /= weights[i % size];
    }
    var svd = new SvdImplicitQrDecompose_DDRM(true, true, true, false);
    singular = new double[size];
    projected = new double[size];
    if (!svd.decompose(scaled)) {
      throw new ArithmeticException("The singular value decomposition did not converge.");
    }
    directions = svd.getV(null, false);
    DMatrixRMaj left = svd.getU(null, false);
    double strongest = 0;
    for (int k = 0; k < size; k++) {
      singular[k] = svd.getSingularValues()[k];
      strongest = Math.max(strongest, singular[k]);
    }
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size && singular[k] > RANK_TOLERANCE * strongest; i++) {
        projected[k] += left.get(i, k) * information.target(i);
      }
    }
  }

  /** ‖R·δ(0)‖, whose square is the most that the sum of squares can fall. */
  double gaussNewtonGain() {
    double sum = 0;
    for (double value : projected) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  /** That of D⁻¹·JᵀJ·D⁻¹, the scale against which a damping is large or small. */
  double largestEigenvalue() {
    return Arrays.stream(singular).map(value -> value * value).max().orElse(0);
  }

  /** ‖D·δ(μ)‖. */
  double length(double damping) {
    double sum = 0;
    for (int k = 0; k < singular.length; k++) {
      double along = component(k, damping);
      sum += along * along;
    }
    return Math.sqrt(sum);
  }

  /** The least damping whose step is within a tenth of this radius or shorter. */
  double dampingFor(double radius) {
    double damping = 0;
    // 1/length is concave and nearly linear in μ, so Newton's method rises to the root from zero.
    for (int round = 0; round < 50 && length(damping) > 1.1 * radius; round++) {
      double length = length(damping);
      double slope = 0;
      for (int k = 0; k < singular.length; k++) {
        double along = component(k, damping) / length;
        slope += along == 0 ? 0 : along * along / (singular[k] * singular[k] + damping);
      }
      damping += (length / radius - 1) / slope;
    }
    return damping;
  }

  double[] step(double damping) {
    double[] step = new double[singular.length];
    for (int k = 0; k < singular.length; k++) {
      double along = component(k, damping);
      for (int i = 0; i < step.length; i++) {
        step[i] += directions.get(i, k) * along / weights[i];
      }
    }
    return step;
  }

  private double component(int k, double damping) {
    return projected[k] == 0 ? 0 : projected[k] / (singular[k] + damping / singular[k]);
  }
}
