package io.lambdarig.solver.plane.internal;

import io.lambdarig.solver.internal.verdict.BadSensor;
import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Explains a fit's weighted residuals by its unknowns and its disturbances together:
 *
 * <pre>r = J·δ + N·ν + noise</pre>
 *
 * Each ν has a standard deviation of 1 beforehand. Readings to spare narrow that, and show what is
 * left for the noise to explain.
 */
public final class ResidualModel {
  private final List<double[]> columns;
  private final List<Disturbance> disturbances;
  private final int unknowns;
  private final double[] residuals;
  private final double noise;
  private final SquareRootInformation rows;
  private final double[] best;
  private final DMatrixRMaj covariance;

  /**
   * Solves for δ and ν.
   *
   * @param sensitivities the columns of J
   * @param noise the standard deviation of a weighted reading
   */
  public ResidualModel(
      List<double[]> sensitivities,
      List<Disturbance> disturbances,
      double[] residuals,
      double noise) {
    this.disturbances = List.copyOf(disturbances);
    this.residuals = residuals.clone();
    this.noise = noise;
    unknowns = sensitivities.size();
    columns = new ArrayList<>(sensitivities);
    disturbances.forEach(one -> columns.addAll(one.patterns()));
    rows = new SquareRootInformation(columns.size());
    for (int k = unknowns; k < columns.size(); k++) {
      double[] prior = new double[columns.size()];
      prior[k] = noise;
      rows.add(prior, 0);
    }
    for (int i = 0; i < residuals.length; i++) {
      rows.add(row(i), residuals[i]);
    }
    best = new double[columns.size()];
    if (!rows.solveInto(best)) {
      Arrays.fill(best, 0);
    }
    covariance = disturbances.isEmpty() ? new DMatrixRMaj(0, 0) : rows.covariance();
  }

  private double[] row(int sensor) {
    return columns.stream().mapToDouble(column -> column[sensor]).toArray();
  }

  /** What is left unexplained, with ‖ν‖² as the price of what the disturbances explain. */
  public double sumOfSquares() {
    return rows.sumOfSquaresAfter(best);
  }

  /**
   * The logarithm of how much the readings narrow the variance of ν. Added to the sum of squares it
   * gives −2·ln of the readings' probability, so that more disturbances are not always better.
   */
  public double logNarrowing() {
    double sum = 0;
    for (int k = unknowns; k < columns.size(); k++) {
      sum += 2 * Math.log(rows.pivot(k) / noise);
    }
    return sum;
  }

  /** For each sensor, its residual and how far the explanation leans on it. */
  public record Miss(double residual, double leverage) {
    public double studentised() {
      return BadSensor.studentised(residual, leverage);
    }

    /** The reading less what the other sensors say of it. */
    public double fromTheRest() {
      return residual / (1 - leverage);
    }
  }

  public List<Miss> misses() {
    List<Miss> misses = new ArrayList<>();
    for (int i = 0; i < residuals.length; i++) {
      double[] row = row(i);
      double residual = residuals[i];
      for (int k = 0; k < row.length; k++) {
        residual -= row[k] * best[k];
      }
      misses.add(new Miss(residual, rows.varianceOf(row)));
    }
    return misses;
  }

  /**
   * The root mean square of what one disturbance does to a result: its likeliest effect and the
   * doubt about that.
   *
   * @param effects on that result, of one standard deviation of each of its patterns
   */
  public double effect(Disturbance disturbance, double[] effects) {
    int first = unknowns;
    for (Disturbance earlier : disturbances.subList(0, disturbances.indexOf(disturbance))) {
      first += earlier.patterns().size();
    }
    double mean = 0;
    double variance = 0;
    for (int j = 0; j < effects.length; j++) {
      mean += effects[j] * best[first + j];
      for (int k = 0; k < effects.length; k++) {
        variance += effects[j] * covariance.unsafe_get(first + j, first + k) * effects[k];
      }
    }
    return Math.hypot(mean, noise * Math.sqrt(Math.max(0, variance)));
  }
}
