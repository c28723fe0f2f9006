package io.lambdarig.solver.plan;

import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;

/** How hot a run would get if a new flux began at its next sample. */
final class Forecast {
  private static final int ROWS_AHEAD = 4;

  /** What lies before the face goes on warming it for this many of its time constants. */
  private static final double COASTING_TIME_CONSTANTS = 2;

  /** A rise below this many sigmas of noise says little about how far the model is off. */
  private static final double TELLING_RISE_SIGMAS = 10;

  private static final int MOST_TRIALS = 8;

  /** A flux is good enough if it ends this near to the ceiling, as a share of the whole rise. */
  private static final double NEAR_ENOUGH = 1e-3;

  private final History history;
  private final Slab slab;
  private final Trial trial;
  private final double periodSeconds;
  private final double initialCelsius;
  private final double coastingSeconds;
  private final int[] sensors;
  private final Resolution resolution;

  Forecast(History history, Trial trial, double periodSeconds) {
    this.history = history;
    this.trial = trial;
    this.periodSeconds = periodSeconds;
    slab = history.slab();
    initialCelsius = history.initialCelsius();
    coastingSeconds = COASTING_TIME_CONSTANTS * HeatedSlab.coastingSeconds(slab, initialCelsius);
    sensors = history.sensors();
    Readings ahead = readings(continued(0, periodSeconds));
    resolution = Resolution.of(slab, trial, ahead).atLevel(Resolution.DRAFT);
  }

  /** The greatest flux, up to the most, that can last this long and stay under the ceiling. */
  double safeWattsPerM2(double lastingSeconds, double ceilingCelsius, double mostWattsPerM2) {
    double high = mostWattsPerM2;
    double highExcess = peakCelsius(high, lastingSeconds) - ceilingCelsius;
    if (highExcess <= 0) {
      return high;
    }
    double low = 0;
    double lowExcess = peakCelsius(low, lastingSeconds) - ceilingCelsius;
    double tolerance = NEAR_ENOUGH * Math.abs(ceilingCelsius - initialCelsius);
    // False position, aimed a little under the ceiling. Only a flux found safe is ever returned.
    for (int k = 0; k < MOST_TRIALS && lowExcess < -tolerance; k++) {
      double share = (-tolerance / 2 - lowExcess) / (highExcess - lowExcess);
      double flux = low + (high - low) * (share > 0 ? share : 0.25);
      double excess = peakCelsius(flux, lastingSeconds) - ceilingCelsius;
      if (excess <= 0) {
        low = flux;
        lowExcess = excess;
      } else {
        high = flux;
        highExcess = excess;
      }
    }
    return low;
  }

  /** The hottest that the face or a reading gets; infinity if the model has no solution. */
  private double peakCelsius(double wattsPerM2, double lastingSeconds) {
    SlabModel model =
        new SlabModel(
            slab, trial, List.of(), resolution, readings(continued(wattsPerM2, lastingSeconds)));
    double[] shortfalls = {1, 1, 1};
    double peak = Double.NEGATIVE_INFINITY;
    Advance advance;
    while ((advance = model.advance()) == Advance.REACHED) {
      int ahead = model.row() - history.rows();
      if (ahead < 0 && ahead >= -shortfalls.length) {
        shortfalls[-ahead - 1] = shortfall(model);
      } else if (ahead > 0) {
        peak = Math.max(peak, model.frontCelsius());
        for (int sensor : sensors) {
          peak = Math.max(peak, model.celsius(sensor));
        }
      }
    }
    Arrays.sort(shortfalls); // The median, which one spike does not move.
    return advance == Advance.FAILED || model.row() <= history.rows()
        ? Double.POSITIVE_INFINITY
        : initialCelsius + Math.max(1, shortfalls[1]) * (peak - initialCelsius);
  }

  /** The hottest reading's rise as a multiple of the model's for it. */
  private double shortfall(SlabModel model) {
    double floor = initialCelsius - TELLING_RISE_SIGMAS * history.noiseKelvin();
    double hottest = Double.NEGATIVE_INFINITY;
    double ratio = 1;
    for (int sensor : sensors) {
      double celsius = history.recording().celsius(model.row(), sensor);
      if (celsius > hottest && model.celsius(sensor) > floor) {
        hottest = celsius;
        ratio = (celsius - floor) / (model.celsius(sensor) - floor);
      }
    }
    return ratio;
  }

  private Recording continued(double wattsPerM2, double lastingSeconds) {
    Recording recording = history.recording().first(history.rows());
    double start = history.seconds() + periodSeconds;
    for (int k = 0; k <= ROWS_AHEAD; k++) {
      add(recording, start + lastingSeconds * k / ROWS_AHEAD, k < ROWS_AHEAD ? wattsPerM2 : 0);
    }
    for (int k = 1; coastingSeconds > 1e-3 * lastingSeconds && k <= ROWS_AHEAD; k++) {
      add(
          recording,
          start + lastingSeconds + coastingSeconds * k * k / (ROWS_AHEAD * ROWS_AHEAD),
          0);
    }
    return recording;
  }

  /**
   * A sensor that the back face follows goes on rising as it has over the run's last tenth. The air
   * stays as it is.
   */
  private void add(Recording recording, double seconds, double wattsPerM2) {
    double[] celsius = new double[recording.sensors()];
    Arrays.fill(celsius, Double.NaN);
    int followed = slab.followedSensor(slab.back());
    if (followed >= 0) {
      int earlier = (history.rows() - 1) * 9 / 10;
      double now = history.celsiusBy(history.rows() - 1, followed);
      double rate =
          (now - history.celsiusBy(earlier, followed))
              / (history.seconds() - recording.seconds(earlier));
      celsius[followed] = now + (rate > 0 ? rate : 0) * (seconds - history.seconds());
    }
    if (slab.airSensor() >= 0) {
      celsius[slab.airSensor()] = history.celsiusBy(history.rows() - 1, slab.airSensor());
    }
    recording.add(seconds, wattsPerM2, celsius);
  }

  private static Readings readings(Recording recording) {
    return new Readings(recording, recording.size());
  }
}
