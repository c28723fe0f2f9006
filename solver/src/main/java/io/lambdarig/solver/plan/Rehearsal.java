package io.lambdarig.solver.plan;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.internal.diagnosis.Refits;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A run played on the model, with the identifier and the controller of a real one. The error bars
 * of a least-squares fit depend on the size of the noise and not on its values, so none is added. A
 * calibrated bench is played with its calibrated constants.
 */
final class Rehearsal {
  private static final int COASTING_ROWS = 8;

  private final Identification identification;
  private final Slab body;
  private final double periodSeconds;
  private final int rows;
  private final Recording drive;
  private final Recording log;
  private final Readings driven;
  private final SlabModel model;
  private final double[] celsius;
  private final double[] noReadings;
  private double peakWattsPerM2;
  private double peakReadingCelsius = Double.NEGATIVE_INFINITY;

  /** A simpler form has a narrower band, which would make the worst designs look the best. */
  private boolean mayFallBack = true;

  /**
   * A run not yet begun.
   *
   * @param body the whole specimen, with a known initial temperature and no face following a sensor
   */
  Rehearsal(
      Identification identification,
      Slab body,
      PropertyCurve conductivity,
      double durationSeconds,
      int intervals) {
    this.identification = identification;
    this.body = body;
    periodSeconds = durationSeconds / intervals;
    rows = intervals + 1;
    int sensors = body.sensors().size();
    celsius = new double[sensors];
    Arrays.fill(celsius, body.initialCelsius().orElseThrow());
    noReadings = new double[sensors];
    Arrays.fill(noReadings, Double.NaN);
    Map<Quantity, Double> calibrated = new LinkedHashMap<>();
    for (Calibration.Constant constant : identification.calibration().constants()) {
      calibrated.put(constant.quantity(), constant.value());
    }
    if (body.airSensor() >= 0) {
      int air = body.airSensor();
      double offsetKelvin =
          Quantity.named("sensor." + body.sensors().get(air).name() + ".offset_k", body)
              .map(calibrated::get)
              .orElse(body.sensors().get(air).offsetKelvin());
      celsius[air] = body.ambientCelsius().orElse(celsius[air]) + offsetKelvin;
      noReadings[air] = celsius[air];
    }
    Recording pace = new Recording(sensors);
    pace.add(0, 0, noReadings);
    pace.add(periodSeconds, 0, noReadings);
    Trial truth = new Trial(conductivity, calibrated);
    Resolution resolution = Resolution.of(body, truth, new Readings(pace, pace.size()));
    drive = new Recording(sensors);
    log = new Recording(sensors);
    driven = new Readings(drive, 0);
    model = new SlabModel(body, truth, List.of(), resolution, driven);
  }

  /**
   * Whether, under the body's schedule and while the stack settles afterwards, the face and the
   * readings stay under these. There is no fit.
   */
  boolean staysUnder(double faceCelsius, double readingCelsius) {
    double coasting = HeatedSlab.coastingSeconds(body, body.initialCelsius().orElseThrow());
    for (int row = 0; row < rows; row++) {
      if (!sample(row * periodSeconds, row < rows - 1 ? Double.NaN : 0)) {
        return false;
      }
    }
    for (int k = 1; k <= COASTING_ROWS && coasting > 1e-3 * periodSeconds; k++) {
      if (!sample((rows - 1) * periodSeconds + 2 * coasting * k / COASTING_ROWS, 0)) {
        return false;
      }
    }
    return model.reached().maxCelsius() <= faceCelsius && peakReadingCelsius <= readingCelsius;
  }

  /**
   * Plays the run; empty if λ or c reaches zero on the way.
   *
   * @param automatic the limits within which the flux is chosen, or empty for the body's schedule
   */
  Optional<Prediction> play(Optional<HeatLimits> automatic, Optional<PrecisionGoal> goal) {
    AutoFlux auto =
        automatic
            .map(limits -> new AutoFlux(identification.slab(), limits, periodSeconds))
            .orElse(null);
    RecursiveIdentifier identifier = new RecursiveIdentifier(identification, log);
    boolean reached = false;
    for (int row = 0; row < rows && !reached; row++) {
      double seconds = row * periodSeconds;
      if (!sample(seconds, auto == null ? Double.NaN : auto.wattsPerM2(seconds, celsius))) {
        return Optional.empty();
      }
      if (auto != null || goal.isPresent()) {
        identifier.update();
        Estimate estimate = identifier.estimate();
        reached = goal.filter(wanted -> wanted.reachedBy(estimate)).isPresent();
        if (auto != null) {
          auto.learn(estimate, log);
        }
      }
    }
    return Optional.of(
        new Prediction(
            fit(),
            model.reached().maxCelsius(),
            peakWattsPerM2,
            log.seconds(log.size() - 1),
            reached,
            peakReadingCelsius));
  }

  /** As {@link #play} under the body's schedule, but never falling back to a simpler form. */
  Optional<Prediction> playAsDesign() {
    mayFallBack = false;
    return play(Optional.empty(), Optional.empty());
  }

  private Estimate fit() {
    Evidence evidence = identification.evidence(log, log.size(), Scheme.SPECTRAL_ELEMENTS);
    return mayFallBack ? Refits.estimate(evidence) : Refits.estimateAsAsked(evidence);
  }

  /** Goes on to a row whose flux is this, or the schedule's for NaN. */
  private boolean sample(double seconds, double wattsPerM2) {
    drive.add(seconds, wattsPerM2, noReadings);
    driven.extend();
    if (model.advance() != Advance.REACHED) {
      return false;
    }
    Arrays.setAll(
        celsius, sensor -> body.predicts(sensor) ? model.celsius(sensor) : celsius[sensor]);
    log.add(seconds, wattsPerM2, celsius);
    for (int sensor = 0; sensor < celsius.length; sensor++) {
      if (!body.sensors().get(sensor).isSignal()) {
        peakReadingCelsius = Math.max(peakReadingCelsius, celsius[sensor]);
      }
    }
    double flux = Double.isNaN(wattsPerM2) ? body.schedule().wattsPerM2(seconds) : wattsPerM2;
    peakWattsPerM2 = Math.max(peakWattsPerM2, flux);
    return true;
  }
}
