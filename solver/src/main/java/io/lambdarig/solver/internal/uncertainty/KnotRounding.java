package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import java.util.function.DoubleUnaryOperator;
import org.ejml.simple.SimpleMatrix;

/**
 * What a table with evenly spread knots misses between them. Where its second difference is d, a
 * smooth curve lies within d/12 of it, and one with a corner inside a segment within about d/3. So
 * d/6 counts as a standard uncertainty, after taking off the part of d that is noise.
 */
final class KnotRounding implements DoubleUnaryOperator {
  private static final double SIGMA_PER_SECOND_DIFFERENCE = 1.0 / 6;

  private final ConductivityBasis basis;
  private final double[] atKnot;

  KnotRounding(ConductivityBasis basis, double[] values, double[] scales, SimpleMatrix covariance) {
    this.basis = basis;
    atKnot = new double[basis.size()];
    for (int k = 1; k + 1 < atKnot.length; k++) {
      double before = basis.nodeCelsius(k) - basis.nodeCelsius(k - 1);
      double after = basis.nodeCelsius(k + 1) - basis.nodeCelsius(k);
      double width = Math.min(before, after);
      double[] weights = {width / before, -width / before - width / after, width / after};
      double difference = 0;
      double variance = 0;
      for (int i = k - 1; i <= k + 1; i++) {
        difference += weights[i - k + 1] * values[i];
        for (int j = k - 1; j <= k + 1; j++) {
          variance +=
              weights[i - k + 1]
                  * scales[i]
                  * covariance.get(i, j)
                  * scales[j]
                  * weights[j - k + 1];
        }
      }
      atKnot[k] =
          SIGMA_PER_SECOND_DIFFERENCE * Math.sqrt(Math.max(0, difference * difference - variance));
    }
  }

  /** The standard uncertainty of λ at this temperature: the greatest of the knots around it. */
  @Override
  public double applyAsDouble(double celsius) {
    double sigma = 0;
    for (int k = 1; k + 1 < atKnot.length; k++) {
      if (celsius >= basis.nodeCelsius(k - 1) && celsius <= basis.nodeCelsius(k + 1)) {
        sigma = Math.max(sigma, atKnot[k]);
      }
    }
    return sigma;
  }
}
