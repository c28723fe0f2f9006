package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import java.util.function.DoubleUnaryOperator;
import org.ejml.simple.SimpleMatrix;

/** Carries steps and covariances in the unknowns' coordinates over to λ(T). */
final class Band {
  /** Means and extremes over a range are taken at this many intervals' ends. */
  static final int INTERVALS = 40;

  final PropertyCurve curve;

  private final Basis basis;
  private final double[] scales;

  /** For these values, where a unit step in coordinate k changes value k by scale k. */
  Band(Basis basis, double[] values, double[] scales) {
    this.basis = basis;
    this.scales = scales;
    curve = basis.curve(values);
  }

  /** How far a step, given as a column, moves λ. */
  double shift(SimpleMatrix step, double celsius) {
    double sum = 0;
    for (int k = 0; k < basis.size(); k++) {
      sum += step.get(k) * scales[k] * basis.cardinal(k).at(celsius);
    }
    return sum;
  }

  double sigma(SimpleMatrix covariance, double celsius) {
    double variance = 0;
    for (int i = 0; i < basis.size(); i++) {
      double along = scales[i] * basis.cardinal(i).at(celsius);
      for (int j = 0; along != 0 && j < basis.size(); j++) {
        variance += along * covariance.get(i, j) * scales[j] * basis.cardinal(j).at(celsius);
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /** σ/λ; infinite where λ is not positive. */
  double relativeSigma(SimpleMatrix covariance, double celsius) {
    double value = curve.at(celsius);
    return value > 0 ? sigma(covariance, celsius) / value : Double.POSITIVE_INFINITY;
  }

  /** The covariance of the curve's own coefficients. */
  SimpleMatrix ofCoefficients(SimpleMatrix covariance) {
    int size = basis.size();
    SimpleMatrix map = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        map.set(i, k, scales[k] * basis.cardinal(k).coefficient(i));
      }
    }
    SimpleMatrix mapped =
        map.mult(covariance.extractMatrix(0, size, 0, size)).mult(map.transpose());
    return mapped.plus(mapped.transpose()).scale(0.5);
  }

  static double rootMeanSquare(TemperatureRange range, DoubleUnaryOperator ofCelsius) {
    double sum = 0;
    for (int k = 0; k <= INTERVALS; k++) {
      double value = ofCelsius.applyAsDouble(range.at(k / (double) INTERVALS));
      sum += value * value;
    }
    return Math.sqrt(sum / (INTERVALS + 1));
  }
}
