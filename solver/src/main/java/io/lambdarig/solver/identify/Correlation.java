package io.lambdarig.solver.identify;

import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * JᵀCJ for one sensor whose errors have the correlation Cᵢⱼ = ρ^|i−j|. The running sum m = Σ ρᵏ·g
 * of earlier gradients makes that one pass.
 */
final class Correlation {
  private final double rho;
  private final double[] memory;
  private final double[][] half;

  private Correlation(Scatter scatter, int size) {
    // The smooth part's ρ is that which gives all the residuals their integrated correlation.
    double total = scatter.meanSquare() * scatter.readingsPerIndependent();
    double ofSmooth = (total - scatter.whiteVariance()) / scatter.smoothVariance();
    rho = scatter.smoothVariance() > 0 ? (ofSmooth - 1) / (ofSmooth + 1) : 0;
    memory = new double[size];
    half = new double[size][size];
  }

  /** By sensor, for a fit's unknowns. */
  static List<SimpleMatrix> of(Survey survey, Fit fit, List<Scatter> scatters) {
    List<Correlation> sums =
        scatters.stream().map(scatter -> new Correlation(scatter, fit.unknowns.size())).toList();
    Pass.march(
        survey,
        survey.scheme.march(
            survey.slab, fit.trial(), fit.unknowns.changes(), fit.resolution, survey.readings),
        fit.unknowns.scales(fit.values),
        (sensor, gradient, residual) -> sums.get(sensor).add(gradient),
        null);
    return sums.stream()
        .map(sum -> new SimpleMatrix(sum.half))
        .map(matrix -> matrix.plus(matrix.transpose()))
        .toList();
  }

  private void add(double[] gradient) {
    for (int j = 0; j < memory.length; j++) {
      for (int i = 0; i < memory.length; i++) {
        half[j][i] += gradient[i] * (memory[j] + gradient[j] / 2);
      }
      memory[j] = rho * (memory[j] + gradient[j]);
    }
  }
}
