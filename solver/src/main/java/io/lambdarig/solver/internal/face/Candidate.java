package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.SlabModel;
import java.util.Arrays;

/** One conductivity that the specimen might have: how well it explains the rises, and its face. */
final class Candidate {
  /** What heater gain, heat capacity and depths are commonly off by, as a share of a rise. */
  private static final double MODEL_SHARE = 0.04;

  /** By how long a probe and its instrument may trail without the rig file saying so. */
  private static final double UNSTATED_LAG_SECONDS = 1;

  /** λ at the starting temperature. */
  final double wattsPerMK;

  final Coasting coasting;

  private final HeatedSlab heated;
  private final SlabModel model;
  private final int nearest;
  private final double[] modelKelvin;
  private final double[] lastExcesses = new double[3];
  private int excesses;
  private double misfit;
  private double faceExcessKelvin;
  private double modelFaceCelsius;
  private double faceKelvinPerSecond;

  Candidate(
      HeatedSlab heated,
      double wattsPerMK,
      PropertyCurve conductivity,
      int nearest,
      double turnSeconds,
      Readings rows) {
    this.heated = heated;
    this.nearest = nearest;
    this.wattsPerMK = wattsPerMK;
    coasting = new Coasting(heated, wattsPerMK);
    model = heated.model(conductivity, turnSeconds, Resolution.DRAFT, rows);
    modelKelvin = new double[heated.slab.sensors().size()];
    modelFaceCelsius = heated.startCelsius;
  }

  /**
   * Marches to the newest row and compares. Each miss counts as ln(1 + z²), so that a spike or a
   * loose probe cannot outweigh the rest.
   *
   * @param riseKelvin each sensor's, or NaN
   * @param weight of this comparison
   * @return false if its model has no solution
   */
  boolean follow(double stepSeconds, double[] riseKelvin, double[] noiseKelvin, double weight) {
    SlabModel.Advance advance;
    do {
      advance = model.advance();
    } while (advance == SlabModel.Advance.REACHED);
    if (advance == SlabModel.Advance.FAILED) {
      return false;
    }
    for (int sensor = 0; sensor < modelKelvin.length; sensor++) {
      double expected = model.celsius(sensor) - heated.startCelsius;
      double trailing = (expected - modelKelvin[sensor]) / stepSeconds * UNSTATED_LAG_SECONDS;
      modelKelvin[sensor] = expected;
      double excess = riseKelvin[sensor] - expected;
      if (!Double.isNaN(excess)) {
        double unknown = noiseKelvin[sensor] + heated.roomDoubtKelvin(sensor);
        double doubt =
            unknown
                + MODEL_SHARE * Math.max(Math.abs(expected), Math.abs(riseKelvin[sensor]))
                + (excess * trailing < 0 ? Math.abs(trailing) : 0);
        // The first reading's noise is in every rise, so a miss that small is no evidence.
        double miss = Math.max(0, Math.abs(excess) - unknown) / doubt;
        misfit += weight * Math.log1p(miss * miss);
        if (sensor == nearest) {
          lastExcesses[excesses++ % lastExcesses.length] = excess;
        }
      }
    }
    carryExcessToFace(stepSeconds);
    faceKelvinPerSecond = (model.frontCelsius() - modelFaceCelsius) / stepSeconds;
    modelFaceCelsius = model.frontCelsius();
    return true;
  }

  /**
   * The first step after a jump of flux shows a far steeper climb than the next will have. This
   * scales it down as the answer to a step of flux flattens. Behind a layer it does not flatten
   * yet.
   */
  void flatten(double stepSeconds) {
    double share = kelvinPerFlux(2 * stepSeconds) / kelvinPerFlux(stepSeconds) - 1;
    faceKelvinPerSecond *= share >= 0 && share < 1 ? share : 1;
  }

  double misfit() {
    return misfit;
  }

  /**
   * The face some time after the newest row.
   *
   * @param extraWattsPerM2 by how much the flux exceeds that row's, for the last {@code
   *     extraSeconds} of the time
   */
  double faceCelsius(double afterSeconds, double extraWattsPerM2, double extraSeconds) {
    double climb =
        faceKelvinPerSecond * afterSeconds
            + (extraWattsPerM2 == 0 ? 0 : extraWattsPerM2 * kelvinPerFlux(extraSeconds));
    return modelFaceCelsius + faceExcessKelvin + Math.max(0, climb);
  }

  /**
   * The layer before the nearest sensor has a known flux on one side and the reading on the other,
   * so nothing behind it matters to the face. What the reading exceeds the model by reaches the
   * face with that layer's slowest time constant, (2x/π)²·c/λ + C·x/λ, less what the front loses.
   */
  private void carryExcessToFace(double stepSeconds) {
    double metres = heated.slab.sensors().get(nearest).depthMetres();
    Shape shape = heated.slab.stack().shape();
    // The resistance to a solid body's centre is infinite, so it is taken to half the radius.
    double reach =
        shape.radiusMetres(metres) < shape.radiusMetres(0) / 2 ? shape.radiusMetres(0) / 2 : metres;
    double resistance = reach > 0 ? shape.resistingMetres(0, reach) / wattsPerMK : 0;
    double stored = 4 / (Math.PI * Math.PI) * shape.volumeMetres(0, metres) * heated.joulesPerM3K;
    double kept = 1 / (1 + heated.frontLossWattsPerM2K * resistance);
    double lagSeconds = kept * resistance * (stored + heated.frontJoulesPerM2K);
    double[] sorted = lastExcesses.clone();
    Arrays.sort(sorted); // The median, which one spike does not move.
    faceExcessKelvin +=
        (kept * sorted[1] - faceExcessKelvin) * -Math.expm1(-stepSeconds / lagSeconds);
  }

  private double kelvinPerFlux(double seconds) {
    return heated.kelvinPerFlux(wattsPerMK, seconds);
  }
}
