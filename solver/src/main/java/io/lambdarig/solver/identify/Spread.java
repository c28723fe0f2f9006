package io.lambdarig.solver.identify;

import static io.lambdarig.solver.result.Coverage.NORMAL_95;
import static io.lambdarig.solver.result.Coverage.student95;

import io.lambdarig.solver.identify.Fitter.Polished;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * How uncertain a fit is, in its unknowns' coordinates. With Aⱼ = JⱼᵀJⱼ/σⱼ² for sensor j, P for the
 * priors and A = P + ΣAⱼ, the fit's own covariance is
 *
 * <pre>A⁻¹·(P + Σ JⱼᵀCⱼJⱼ/σⱼ⁴)·A⁻¹</pre>
 *
 * where Cⱼ is the covariance that this sensor's residuals show: white noise, never less than is
 * stated, plus a smooth part if they are correlated. A disturbance ν moves the unknowns by
 * −A⁻¹·JᵀJ_ν/σ² for each of its standard deviations.
 */
final class Spread {

  /** A smooth part that adds less than this share to a variance leaves it as stated. */
  private static final double NEGLIGIBLE_SHARE = 0.05;

  /** How far one standard deviation of a stated uncertainty moves the unknowns. */
  record Shift(Quantity quantity, double stated, SimpleMatrix coordinates) {}

  final Columns columns;

  /** By sensor, after taking out what the disturbances can explain within their uncertainties. */
  final List<Scatter> scatters;

  /**
   * By sensor: the stated noise, or the white part of the residuals if that is more or unstated.
   */
  final double[] whiteKelvin;

  final SimpleMatrix covariance;
  final List<Shift> shifts = new ArrayList<>();

  /** The multiple of the fit's sigma that covers 95 %. */
  final double coverageFactor;

  /** The most by which the residuals' size and correlation widened an unknown's sigma. */
  final double widening;

  Spread(Identification identification, Survey survey, Polished polished) {
    Fit fit = polished.fit();
    columns = new Columns(identification, survey, fit);
    Pass pass = columns.pass(List.of());
    SquareRootInformation joint = columns.withPriors(pass, white(survey, polished.scatters()));
    scatters =
        columns.size() == columns.unknowns ? polished.scatters() : adjusted(survey, fit, joint);
    whiteKelvin = white(survey, scatters);

    int size = columns.unknowns;
    SquareRootInformation weighted = columns.withPriors(pass, fit.weights.noiseKelvin);
    SquareRootInformation own = weighted.select(IntStream.range(0, size).toArray());
    SimpleMatrix inverse = SimpleMatrix.wrap(own.covariance());
    SimpleMatrix jointInverse = SimpleMatrix.wrap(joint.covariance());
    List<SimpleMatrix> correlations =
        scatters.stream().anyMatch(Scatter::correlated)
            ? Correlation.of(survey, fit, scatters)
            : List.of();
    SimpleMatrix excess = new SimpleMatrix(size, size);
    double freedom = 0;
    boolean varianceEstimated = false;
    for (int sensor : survey.fitted) {
      SimpleMatrix normal = SimpleMatrix.wrap(pass.of(sensor).normalMatrix());
      double leverage = normal.mult(jointInverse).trace() / square(whiteKelvin[sensor]);
      Scatter scatter = scatters.get(sensor);
      double independent = Math.max(1, scatter.count() / scatter.readingsPerIndependent());
      double sensorFreedom = Math.max(independent / 2, independent - leverage);
      // The fit has absorbed some of the errors, so the residuals understate them.
      double unbias = independent / sensorFreedom;
      double smooth = unbias * scatter.smoothVariance();
      double white =
          whiteVariance(survey, sensor, unbias * scatter.whiteVariance(), smooth, sensorFreedom);
      double assumed = square(fit.weights.noiseKelvin[sensor]);
      excess =
          excess.plus((white - assumed) / square(assumed), normal.extractMatrix(0, size, 0, size));
      if (smooth > 0) {
        excess = excess.plus(smooth / square(assumed), correlations.get(sensor));
      }
      // Residuals far below the stated noise may be correlated, but the bars do not rest on them.
      boolean asStated =
          survey.slab.sensors().get(sensor).noiseKelvin().isPresent()
              && white <= assumed
              && smooth * scatter.readingsPerIndependent() < NEGLIGIBLE_SHARE * assumed;
      varianceEstimated |= !asStated;
      freedom += asStated ? scatter.count() : sensorFreedom;
    }
    SimpleMatrix widened = inverse.plus(inverse.mult(excess).mult(inverse));
    widening =
        IntStream.range(0, size)
            .mapToDouble(k -> Math.sqrt(widened.get(k, k) / inverse.get(k, k)))
            .max()
            .orElse(1);
    SimpleMatrix sum = widened;
    SimpleMatrix normal = SimpleMatrix.wrap(weighted.normalMatrix());
    for (int column = size; column < columns.size(); column++) {
      SimpleMatrix shift =
          inverse.mult(normal.extractMatrix(0, size, column, column + 1)).negative();
      if (columns.isStated(column)) {
        shifts.add(new Shift((Quantity) columns.changes.get(column), columns.scale(column), shift));
      } else {
        sum = sum.plus(shift.mult(shift.transpose()));
      }
    }
    covariance = sum;
    coverageFactor = varianceEstimated ? student95(freedom) : NORMAL_95;
  }

  /** Half the 95 % interval of λ: the fit's own part, from this covariance, and the stated ones. */
  double u95(Band band, SimpleMatrix own, double celsius) {
    double sum = square(coverageFactor * band.sigma(own, celsius));
    for (Shift shift : shifts) {
      sum += square(NORMAL_95 * band.shift(shift.coordinates(), celsius));
    }
    return Math.sqrt(sum);
  }

  /** The white variance to count, given what the residuals show. */
  private static double whiteVariance(
      Survey survey, int sensor, double white, double smooth, double freedom) {
    OptionalDouble noise = survey.slab.sensors().get(sensor).noiseKelvin();
    if (noise.isEmpty()) {
      return Math.max(white, square(survey.leastNoiseKelvin(sensor)));
    }
    double stated = square(noise.getAsDouble());
    // An excess within two standard errors is chance; acting on it would widen honest bars.
    return white > stated * (1 + 2 * Math.sqrt(2 / freedom))
        ? white
        : Math.max(Math.min(white, stated), stated - smooth);
  }

  /**
   * A wrong depth, say, leaves a pattern in the residuals. Its stated uncertainty already answers
   * for that, so the pattern must neither widen the bars again nor count as a poor fit.
   */
  private List<Scatter> adjusted(Survey survey, Fit fit, SquareRootInformation joint) {
    double[] amounts = new double[columns.size()];
    if (!joint.solveInto(amounts)) {
      Arrays.fill(amounts, 0);
    }
    Arrays.setAll(amounts, column -> amounts[column] * columns.scale(column));
    return Residuals.after(survey, fit, columns.changes, amounts).scatters();
  }

  private static double[] white(Survey survey, List<Scatter> scatters) {
    double[] white = new double[scatters.size()];
    for (int sensor = 0; sensor < white.length; sensor++) {
      double seen = Math.sqrt(scatters.get(sensor).whiteVariance());
      white[sensor] = Math.max(seen, survey.statedOr(sensor, seen));
    }
    return white;
  }

  private static double square(double x) {
    return x * x;
  }
}
