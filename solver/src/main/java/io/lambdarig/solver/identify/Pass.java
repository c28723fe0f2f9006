package io.lambdarig.solver.identify;

import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One march through all the readings, linearised. Each sensor's rows are kept apart and unweighted,
 * so that they can be weighted anew without another march.
 */
final class Pass {
  /** Takes one reading's row. The gradient's storage is reused. */
  @FunctionalInterface
  interface Rows {
    void add(int sensor, double[] gradient, double residualKelvin);
  }

  /** Up to this many readings, keeping the residuals costs less than marching again for them. */
  private static final int MOST_KEPT = 100_000;

  /** The model, at the last row that it could reach. */
  final March model;

  /** Empty for a long recording. */
  final Optional<Residuals> residuals;

  private final int[] fitted;
  private final SquareRootInformation[] bySensor;

  private Pass(March model, Optional<Residuals> residuals, Survey survey, RowBuffer[] buffers) {
    this.model = model;
    this.residuals = residuals;
    fitted = survey.fitted;
    bySensor = new SquareRootInformation[buffers.length];
    Arrays.setAll(bySensor, sensor -> buffers[sensor].information());
  }

  /**
   * Marches, unless the model has no solution.
   *
   * @param scales the size of a unit step along each change
   */
  static Optional<Pass> of(
      Survey survey, Trial trial, Resolution resolution, List<Change> changes, double[] scales) {
    March model = survey.scheme.march(survey.slab, trial, changes, resolution, survey.readings);
    RowBuffer[] buffers = new RowBuffer[survey.slab.sensors().size()];
    Arrays.setAll(buffers, sensor -> new RowBuffer(scales.length));
    Residuals kept =
        (long) survey.readings.rows() * survey.fitted.length <= MOST_KEPT
            ? new Residuals(survey)
            : null;
    Rows rows = (sensor, gradient, residual) -> buffers[sensor].add(gradient, residual);
    return march(survey, model, scales, rows, kept)
        ? Optional.of(new Pass(model, Optional.ofNullable(kept), survey, buffers))
        : Optional.empty();
  }

  /** Gives a row for each reading that is not set aside; false if the model has no solution. */
  static boolean march(
      Survey survey, March model, double[] scales, Rows rows, @Nullable Residuals kept) {
    double[] gradient = new double[scales.length];
    Advance advance;
    while ((advance = model.advance()) == Advance.REACHED) {
      for (int sensor : survey.fitted) {
        double celsius = survey.readings.celsius(model.row(), sensor);
        if (!Double.isNaN(celsius)) {
          for (int k = 0; k < scales.length; k++) {
            gradient[k] = scales[k] * model.sensitivity(sensor, k);
          }
          rows.add(sensor, gradient, celsius - model.celsius(sensor));
        }
        if (kept != null) {
          kept.set(model.row(), sensor, model.celsius(sensor));
        }
      }
    }
    return advance != Advance.FAILED;
  }

  SquareRootInformation of(int sensor) {
    return bySensor[sensor];
  }

  /** Every sensor's rows, each divided by its noise. */
  SquareRootInformation weighted(double[] noiseKelvin) {
    SquareRootInformation rows = new SquareRootInformation(bySensor[0].size());
    for (int sensor : fitted) {
      rows.add(bySensor[sensor], 1 / noiseKelvin[sensor]);
    }
    return rows;
  }
}
