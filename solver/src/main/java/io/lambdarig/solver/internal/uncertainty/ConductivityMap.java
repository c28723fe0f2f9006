package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.search.Fit;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/** Carries steps and covariances in the unknowns' coordinates over to λ(T). */
public final class ConductivityMap {
  /** Means and extremes over a range are taken at this many intervals' ends. */
  public static final int INTERVALS = 40;

  private final ConductivityBasis basis;
  private final double[] scales;

  /** Where a unit step in coordinate k changes value k by scale k. */
  public ConductivityMap(ConductivityBasis basis, double[] scales) {
    this.basis = basis;
    this.scales = scales;
  }

  /** At the values that a fit last marched at. */
  public static ConductivityMap of(Fit fit) {
    return new ConductivityMap(fit.unknowns().basis(), fit.unknowns().scales(fit.values()));
  }

  /** What a step, given coordinate by coordinate, adds to λ(T). */
  public PropertyCurve shift(IntToDoubleFunction step) {
    double[] atNodes = new double[basis.size()];
    for (int k = 0; k < atNodes.length; k++) {
      double along = scales[k] * step.applyAsDouble(k);
      atNodes[k] = Double.isFinite(along) ? along : 0; // Of an unknown that nothing determines.
    }
    return basis.curve(atNodes);
  }

  public double sigma(SimpleMatrix covariance, double celsius) {
    DMatrixRMaj entries = covariance.getDDRM();
    double[] along = new double[basis.size()];
    for (int i = 0; i < along.length; i++) {
      along[i] = scales[i] * basis.cardinal(i).at(celsius);
    }
    double variance = 0;
    for (int i = 0; i < along.length; i++) {
      for (int j = 0; along[i] != 0 && j < along.length; j++) {
        variance += along[i] * entries.unsafe_get(i, j) * along[j];
      }
    }
    return Math.sqrt(Math.max(0, variance));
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
    SimpleMatrix even = mapped.plus(mapped.transpose()).scale(0.5);
    for (int k = 0; k < size; k++) {
      even.set(k, k, Math.max(0, even.get(k, k))); // Rounding must not leave a negative variance.
    }
    return even;
  }

  public static double rootMeanSquare(TemperatureRange range, DoubleUnaryOperator ofCelsius) {
    double sum = 0;
    for (int k = 0; k <= INTERVALS; k++) {
      double value = ofCelsius.applyAsDouble(range.at(k / (double) INTERVALS));
      sum += value * value;
    }
    return Math.sqrt(sum / (INTERVALS + 1));
  }
}
