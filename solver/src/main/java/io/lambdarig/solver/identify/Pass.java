package io.lambdarig.solver.identify;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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

  /** The model, at the last row that it could reach. */
  final March model;

  private final int[] fitted;
  private final SquareRootInformation[] bySensor;

  private Pass(March model, Survey survey, int columns) {
    this.model = model;
    fitted = survey.fitted;
    bySensor = new SquareRootInformation[survey.slab.sensors().size()];
    Arrays.setAll(bySensor, sensor -> new SquareRootInformation(columns));
  }

  /**
   * Marches, unless the model has no solution.
   *
   * @param scales the size of a unit step along each change
   */
  static Optional<Pass> of(
      Survey survey, Trial trial, Resolution resolution, List<Change> changes, double[] scales) {
    March model = survey.scheme.march(survey.slab, trial, changes, resolution, survey.readings);
    Pass pass = new Pass(model, survey, scales.length);
    Rows rows = (sensor, gradient, residual) -> pass.bySensor[sensor].add(gradient, residual);
    return march(survey, model, scales, rows) ? Optional.of(pass) : Optional.empty();
  }

  /** Gives a row for each reading that is kept; false if the model has no solution. */
  static boolean march(Survey survey, March model, double[] scales, Rows rows) {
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
