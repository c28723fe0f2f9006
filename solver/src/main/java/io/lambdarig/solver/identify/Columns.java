package io.lambdarig.solver.identify;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The changes along which a finished fit is examined: its unknowns, then the disturbances, each
 * scaled to one standard deviation. A disturbance is an input that is taken as given but is not
 * exact: a quantity with a stated uncertainty, or the noise of a sensor that a face follows.
 */
final class Columns {
  /**
   * A followed sensor's noise is represented by its mean over this many stretches of the run. The
   * slab smooths away what is faster.
   */
  private static final int NOISE_WINDOWS = 12;

  final List<Change> changes;
  final int unknowns;

  private final List<Double> scales = new ArrayList<>();
  private final Survey survey;
  private final Fit fit;

  Columns(Identification identification, Survey survey, Fit fit) {
    this.survey = survey;
    this.fit = fit;
    changes = fit.unknowns.changes();
    unknowns = changes.size();
    for (double scale : fit.unknowns.scales(fit.values)) {
      scales.add(scale);
    }
    identification
        .uncertainties()
        .forEach(
            (quantity, sigma) -> {
              if (!fit.unknowns.quantities.contains(quantity)) {
                changes.add(quantity);
                scales.add(sigma);
              }
            });
    for (int sensor : survey.followed) {
      addNoiseWindows(sensor);
    }
  }

  int size() {
    return changes.size();
  }

  double scale(int column) {
    return scales.get(column);
  }

  boolean isStated(int column) {
    return column >= unknowns && changes.get(column) instanceof Quantity;
  }

  /** The fit's march along these columns and then further ones, taken at unit scale. */
  Pass pass(List<Change> further) {
    if (size() == unknowns && further.isEmpty()) {
      return fit.pass;
    }
    List<Change> all = new ArrayList<>(changes);
    all.addAll(further);
    double[] allScales = new double[all.size()];
    for (int k = 0; k < allScales.length; k++) {
      allScales[k] = k < size() ? scale(k) : 1;
    }
    Optional<Pass> pass = Pass.of(survey, fit.trial(), fit.resolution, all, allScales);
    return pass.orElseThrow(); // The same temperatures were reached before.
  }

  /** A pass's rows, with the unknowns' priors and a unit prior on each disturbance. */
  SquareRootInformation withPriors(Pass pass, double[] noiseKelvin) {
    SquareRootInformation rows = pass.weighted(noiseKelvin);
    fit.unknowns.addPriors(rows, fit.values, 1);
    for (int column = unknowns; column < size(); column++) {
      double[] unit = new double[rows.size()];
      unit[column] = 1;
      rows.add(unit, 0);
    }
    return rows;
  }

  private void addNoiseWindows(int sensor) {
    Recording recording = survey.readings.recording();
    int side = sensor == survey.slab.followedSensor(survey.slab.front()) ? 0 : 1;
    int intervals = survey.readings.rows() - 1;
    int windows = Math.min(NOISE_WINDOWS, intervals);
    double readingsPerWindow = Math.max(1, survey.count(sensor) / (double) windows);
    for (int window = 0; window < windows; window++) {
      double after = recording.seconds((int) ((long) intervals * window / windows));
      double until = recording.seconds((int) ((long) intervals * (window + 1) / windows));
      changes.add(new Change.OfHeldFace(side, after, until));
      scales.add(survey.roughNoiseKelvin(sensor) / Math.sqrt(readingsPerWindow));
    }
  }
}
