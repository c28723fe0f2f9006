package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A whole specimen at the start of a run, and the temperature that its face may not pass. */
public final class HeatedSlab {
  /**
   * The poorest conductor that the interlocks allow for. Its diffusivity λ/c is at least this,
   * which is half of rubber's, and its λ at least a vacuum panel's. Automatic heating assumes a
   * lower diffusivity still, so that the flux which it chooses does not trip them.
   */
  public static final double LEAST_DIFFUSIVITY_M2_PER_S = 5e-8;

  public static final double LEAST_WATTS_PER_MK = 0.005;

  /** The best conductor that they allow for: diamond. */
  public static final double MOST_WATTS_PER_MK = 2500;

  /** A stated λ is believed down to this share of it, until the readings contradict that. */
  public static final double LEAST_STATED_SHARE = 0.85;

  /**
   * Aluminium's heat capacity. Only metals, ceramics and materials that are mostly water have more.
   */
  private static final double DENSE_JOULES_PER_M3K = 2.4e6;

  /** The λ of the poorest conductors among alloys. */
  private static final double LEAST_METAL_WATTS_PER_MK = 5;

  /** What a probe and its instrument may take to show that a metal is carrying the heat away. */
  private static final double ANSWER_SECONDS = 4;

  final Slab slab;
  final double startCelsius;
  final double limitCelsius;
  final double joulesPerM3K;

  /** Convection, and radiation as at the start, where it is weakest. */
  final double frontLossWattsPerM2K;

  /** Of the heater and the front layers. */
  final double frontJoulesPerM2K;

  private final StepResponse face;

  /** The time constant with which the heat stored before the face follows it into the specimen. */
  final double coastingSeconds;

  /** A face that follows a sensor is taken as insulated, which is the hottest that it can be. */
  public HeatedSlab(Slab described, double startCelsius, double limitCelsius) {
    this.startCelsius = startCelsius;
    this.limitCelsius = limitCelsius;
    joulesPerM3K = Math.max(1e-3, described.heatCapacity().at(startCelsius));
    slab =
        new Slab(
            described.thicknessMetres(),
            described.heatCapacity(),
            OptionalDouble.of(startCelsius),
            described.ambientCelsius(),
            described.sideLossWattsPerM3K(),
            whole(described.front()),
            whole(described.back()),
            described.heaterGain(),
            described.schedule(),
            described.sensors().stream().map(HeatedSlab::withoutOffset).toList(),
            described.stack());
    face = new StepResponse(slab, startCelsius, 0);
    frontLossWattsPerM2K = face.admittanceBehind(0);
    frontJoulesPerM2K = face.joulesPerM2KBefore();
    coastingSeconds = face.coastingSeconds();
  }

  /**
   * The poorest conductor that the specimen could be, if nothing is said of it. A high heat
   * capacity means either a metal or a watery gel. If the flux would overheat a gel before any
   * probe could answer, it is taken to be meant for a metal. A thick body's face rises by
   * 2q·√(t/(π·λ·c)).
   */
  public double poorestWattsPerMK() {
    double poorest = Math.max(LEAST_WATTS_PER_MK, LEAST_DIFFUSIVITY_M2_PER_S * joulesPerM3K);
    if (joulesPerM3K < DENSE_JOULES_PER_M3K) {
      return poorest;
    }
    double fluxPerKelvin = 2 * slab.heaterGain() * peakWattsPerM2() / allowedKelvin();
    double lasting = fluxPerKelvin * fluxPerKelvin * ANSWER_SECONDS / (Math.PI * joulesPerM3K);
    return Math.max(poorest, Math.min(lasting, LEAST_METAL_WATTS_PER_MK));
  }

  /** The least λ at the start that has to be reckoned with, before any reading tells more. */
  public double believedWattsPerMK(Optional<PropertyCurve> stated) {
    return stated
        .map(curve -> leastBelieved(curve).at(startCelsius))
        .filter(wattsPerMK -> wattsPerMK > 0)
        .orElseGet(this::poorestWattsPerMK);
  }

  /** The poorest conductor that a stated λ(T) may stand for. */
  public static PropertyCurve leastBelieved(PropertyCurve stated) {
    return scaled(stated, LEAST_STATED_SHARE);
  }

  static PropertyCurve scaled(PropertyCurve curve, double factor) {
    double[] values = Arrays.stream(curve.coefficients()).map(each -> factor * each).toArray();
    return curve instanceof PiecewiseLinear table
        ? table.withCoefficients(values)
        : Polynomial.of(values);
  }

  /** The face's rise for each W/m² that was asked for this long ago. */
  public double kelvinPerFlux(double wattsPerMK, double seconds) {
    return face.kelvinPerFlux(wattsPerMK, seconds);
  }

  /** The same with another limit. */
  public HeatedSlab withLimit(double celsius) {
    return new HeatedSlab(slab, startCelsius, celsius);
  }

  /** For how long the face may go on warming once the heater is off; zero if it stops at once. */
  public static double coastingSeconds(Slab slab, double celsius) {
    return new StepResponse(slab, celsius, 0).coastingSeconds();
  }

  /** Whether a sensor is never cooler than the heated face: it lies on it, or on the heater. */
  public static boolean guardsTheFace(Sensor sensor) {
    return sensor.depthMetres() == 0 && sensor.lagSeconds() == 0 && !sensor.isSignal();
  }

  /** From the start to the limit. */
  public double allowedKelvin() {
    return Math.max(1e-3, limitCelsius - startCelsius);
  }

  /** Whether the curve stays positive from the start to a little past the limit. */
  boolean conductsToTheLimit(PropertyCurve conductivity) {
    return conductivity.minimum(startCelsius, startCelsius + 1.2 * allowedKelvin()) > 0;
  }

  /** A model at its start, whose mesh resolves what happens within the given time. */
  SlabModel model(PropertyCurve conductivity, double finestSeconds, int level, Readings rows) {
    Trial trial = Trial.of(conductivity);
    Recording interval = new Recording(0);
    interval.add(0, 0, new double[0]);
    interval.add(finestSeconds, 0, new double[0]);
    Resolution resolution = Resolution.of(slab, trial, new Readings(interval, 2));
    return new SlabModel(slab, trial, List.of(), resolution.atLevel(level), rows);
  }

  /**
   * How much of a sensor's rise is no evidence of λ, because the room may have caused it. The
   * models follow the room well at the front, where their mesh is fine, and roughly at the back.
   */
  double roomDoubtKelvin(int sensor) {
    double gap = Math.abs(slab.ambientCelsius().orElse(startCelsius) - startCelsius);
    return gap / 2 * slab.sensors().get(sensor).depthMetres() / slab.thicknessMetres();
  }

  private double peakWattsPerM2() {
    FluxSchedule schedule = slab.schedule();
    double peak = 0;
    for (double at = 0; at < Double.POSITIVE_INFINITY; at = schedule.nextEntrySeconds(at)) {
      peak = Math.max(peak, schedule.wattsPerM2(at));
    }
    return peak;
  }

  private static Face whole(Face face) {
    return face.followsSensor().isPresent() ? Face.INSULATED : face;
  }

  private static Sensor withoutOffset(Sensor sensor) {
    return new Sensor(
        sensor.name(),
        sensor.depthMetres(),
        sensor.noiseKelvin(),
        0,
        sensor.lagSeconds(),
        1,
        sensor.isOnHeater() ? Sensor.Place.HEATER : Sensor.Place.SPECIMEN,
        false);
  }
}
