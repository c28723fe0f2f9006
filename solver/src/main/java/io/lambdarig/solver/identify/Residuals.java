package io.lambdarig.solver.identify;

import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.SlabModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Every reading less the model, spikes included. Floats halve what a day-long run needs. */
final class Residuals {

  private final Survey survey;
  private final float[][] kelvin;

  /** None yet. */
  Residuals(Survey survey) {
    this.survey = survey;
    kelvin = new float[survey.slab.sensors().size()][0];
    for (int sensor : survey.fitted) {
      kelvin[sensor] = new float[survey.readings.rows()];
      Arrays.fill(kelvin[sensor], Float.NaN);
    }
  }

  static Residuals of(Survey survey, Fit fit) {
    return fit.pass.residuals.orElseGet(() -> after(survey, fit, List.of(), new double[0]));
  }

  /** As they would be, to first order, after these amounts of the changes. */
  static Residuals after(Survey survey, Fit fit, List<Change> changes, double[] amounts) {
    Residuals residuals = new Residuals(survey);
    March model =
        survey.scheme.march(survey.slab, fit.trial(), changes, fit.resolution, survey.readings);
    while (model.advance() == SlabModel.Advance.REACHED) {
      for (int sensor : survey.fitted) {
        double celsius = model.celsius(sensor);
        for (int k = 0; k < amounts.length; k++) {
          celsius += amounts[k] * model.sensitivity(sensor, k);
        }
        residuals.set(model.row(), sensor, celsius);
      }
    }
    return residuals;
  }

  void set(int row, int sensor, double modelCelsius) {
    kelvin[sensor][row] = (float) (survey.readings.recording().celsius(row, sensor) - modelCelsius);
  }

  /**
   * Sets aside the spikes that the residuals show, and takes back any other reading.
   *
   * @return whether that changed anything
   */
  boolean setSpikesAside() {
    boolean changed = false;
    for (int sensor : survey.fitted) {
      Series all = new Series(kelvin[sensor].length, row -> kelvin[sensor][row]);
      double least = survey.leastSpikeKelvin(sensor, all.robustNoise());
      BitSet spikes = Spikes.IN_RESIDUALS.find(all, survey.readings.recording(), least);
      spikes.or(Spikes.IN_LEVEL_RESIDUALS.find(all, survey.readings.recording(), least));
      changed |= survey.readings.setAsideOnly(spikes, sensor);
    }
    return changed;
  }

  /** For each sensor, the scatter of the residuals not set aside. */
  List<Scatter> scatters() {
    Scatter[] scatters = new Scatter[kelvin.length];
    Arrays.setAll(scatters, sensor -> Scatter.of(kept(sensor)));
    return List.of(scatters);
  }

  private Series kept(int sensor) {
    return new Series(
        kelvin[sensor].length,
        row ->
            Double.isNaN(survey.readings.celsius(row, sensor)) ? Double.NaN : kelvin[sensor][row]);
  }
}
