package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.SlabModel;
import java.util.Arrays;
import java.util.Optional;

/**
 * How a schedule would take the heated face past its limit.
 *
 * @param seconds when it first does
 * @param feltKelvin the most that any sensor has risen by then
 * @param peakCelsius the hottest that the face gets; infinity if λ reaches zero on the way
 */
public record FaceForecast(double seconds, double feltKelvin, double peakCelsius) {
  /** After each change of flux the model is read at intervals that grow by this factor. */
  private static final double GROWTH = 1.1;

  private static final double FIRST_SHARE = 1e-4;

  /** Bounds the work for a schedule of very many entries. */
  private static final int MOST_ROWS = 20_000;

  /** Empty if the face stays within its limit until the run's end. */
  public static Optional<FaceForecast> of(
      HeatedSlab heated, PropertyCurve conductivity, double endSeconds) {
    Recording rows = rows(heated, endSeconds);
    SlabModel model =
        heated.model(conductivity, FIRST_SHARE * endSeconds, 0, new Readings(rows, rows.size()));
    double crossingSeconds = Double.NaN;
    double seconds = 0;
    double face = heated.startCelsius;
    double peak = face;
    double felt = 0;
    SlabModel.Advance advance;
    while ((advance = model.advance()) == SlabModel.Advance.REACHED) {
      double next = model.frontCelsius();
      if (Double.isNaN(crossingSeconds) && next > heated.limitCelsius) {
        double share = Math.max(0, (heated.limitCelsius - face) / Math.max(1e-9, next - face));
        crossingSeconds = seconds + share * (rows.seconds(model.row()) - seconds);
      }
      for (int sensor = 0; Double.isNaN(crossingSeconds) && sensor < rows.sensors(); sensor++) {
        felt = Math.max(felt, model.celsius(sensor) - heated.startCelsius);
      }
      seconds = rows.seconds(model.row());
      face = next;
      peak = Math.max(peak, face);
    }
    if (advance == SlabModel.Advance.FAILED) {
      double failedSeconds = Double.isNaN(crossingSeconds) ? seconds : crossingSeconds;
      return Optional.of(new FaceForecast(failedSeconds, felt, Double.POSITIVE_INFINITY));
    }
    return Double.isNaN(crossingSeconds)
        ? Optional.empty()
        : Optional.of(new FaceForecast(crossingSeconds, felt, peak));
  }

  /**
   * The hottest that {@link ImpliedFace} would take the face for, if the specimen is as stated.
   * Infinity if that cannot be worked out, or would take too long.
   */
  public static double impliedPeakCelsius(
      HeatedSlab heated,
      PropertyCurve stated,
      double endSeconds,
      double turnSeconds,
      double[] doubtKelvin) {
    if (endSeconds > MOST_ROWS * turnSeconds) {
      return Double.POSITIVE_INFINITY;
    }
    FluxSchedule schedule = heated.slab.schedule();
    Recording turns = new Recording(doubtKelvin.length);
    for (double at = 0; at < endSeconds; ) {
      double next = Math.min(at + turnSeconds, schedule.nextEntrySeconds(at));
      add(turns, at, schedule.wattsPerM2(at));
      at = next;
    }
    SlabModel model =
        heated.model(stated, turnSeconds, Resolution.DRAFT, new Readings(turns, turns.size()));
    ImpliedFace implied = new ImpliedFace(heated, Optional.of(stated), turnSeconds);
    double[] riseKelvin = new double[doubtKelvin.length];
    double peak = heated.startCelsius;
    for (int row = 0; row < turns.size(); row++) {
      if (model.advance() != SlabModel.Advance.REACHED) {
        return Double.POSITIVE_INFINITY;
      }
      Arrays.setAll(riseKelvin, sensor -> model.celsius(sensor) - heated.startCelsius);
      implied.turn(turns.seconds(row), riseKelvin, doubtKelvin, turns.fluxWattsPerM2(row));
      double lasting =
          (row + 1 < turns.size() ? turns.seconds(row + 1) : endSeconds) - turns.seconds(row);
      if (turns.fluxWattsPerM2(row) > 0) {
        peak =
            Math.max(
                peak,
                implied
                    .after(lasting)
                    .map(ImpliedFace.Answer::celsius)
                    .orElse(Double.POSITIVE_INFINITY));
      }
    }
    return peak;
  }

  /** The schedule, and then the time in which a heavy heater goes on warming the face. */
  private static Recording rows(HeatedSlab heated, double endSeconds) {
    FluxSchedule schedule = heated.slab.schedule();
    Recording rows = new Recording(heated.slab.sensors().size());
    for (double from = 0; from < endSeconds; from = schedule.nextEntrySeconds(from)) {
      double to = Math.min(endSeconds, schedule.nextEntrySeconds(from));
      add(rows, from, to, schedule.wattsPerM2(from));
    }
    double last = endSeconds + 3 * heated.coastingSeconds;
    add(rows, endSeconds, last, 0);
    add(rows, last, Math.nextUp(last), 0);
    return rows;
  }

  private static void add(Recording rows, double fromSeconds, double toSeconds, double flux) {
    double span = toSeconds - fromSeconds;
    double first = rows.size() < MOST_ROWS ? FIRST_SHARE : 1;
    for (double share = 0; share < 1 && span > 0; share = Math.max(first, GROWTH * share)) {
      add(rows, fromSeconds + share * span, flux);
    }
  }

  private static void add(Recording rows, double seconds, double flux) {
    double[] unread = new double[rows.sensors()];
    Arrays.fill(unread, Double.NaN);
    if (rows.size() == 0 || seconds > rows.seconds(rows.size() - 1)) {
      rows.add(seconds, flux, unread);
    }
  }
}
