package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;

/** How far an ordinary bench is from its description: one sigma of each flaw, for one run. */
public final class BenchPriors {
  static final double OFFSET_KELVIN = 0.5;
  private static final double SENSOR_GAIN = 0.004;
  private static final double DEPTH_METRES = 1e-4;
  private static final double DEPTH_SHARE = 0.005;
  private static final double THICKNESS_METRES = 2e-5;

  /** On a film, the two lengths above would exceed the specimen; this share of it bounds them. */
  private static final double MOST_SHARE_OF_THICKNESS = 0.05;

  public static final double HEATER_GAIN = 0.02;
  public static final double HEAT_CAPACITY = 0.03;

  /** A layer's λ and c come from a data sheet, for a like material. */
  private static final double LAYER_PROPERTY = 0.1;

  /** The change of c over the range heated, for a constant and for a table. */
  private static final double CAPACITY_CHANGE = 0.15;

  private static final double TABLE_CHANGE = 0.03;

  /** Away from a transition, no solid's c changes much faster than this share for each kelvin. */
  private static final double STEEPEST_CAPACITY_PER_KELVIN = 0.005;

  /**
   * A solid that stores as much as copper or steel is near the limit of Dulong and Petit, and has
   * little left to gain: copper gains 0.03 % a kelvin, and steel 0.1 %. Alumina, half-way down to
   * aluminium's c, gains 0.25 %.
   */
  private static final PropertyCurve STEEPEST_BY_CAPACITY =
      PiecewiseLinear.of(
          new double[] {2.4e6, 3.4e6}, new double[] {STEEPEST_CAPACITY_PER_KELVIN, 0.0005});

  /** Of a stated loss, layer, contact or lag: such numbers are rules of thumb. */
  private static final double GUESSED_SHARE = 0.5;

  /** A taped bead and its converter's filter. One who samples fast has faster probes. */
  private static final double LAG_SECONDS = 1;

  private static final double MOST_LAG_PERIODS = 2;

  private static final double ROOM_KELVIN = 3;
  private static final double DRIFT_KELVIN_PER_HOUR = 1;
  private static final double USUAL_ROOM_CELSIUS = 22;

  private final Experiment experiment;
  private final Slab slab;
  private final StartProfile profile;
  private final double referenceCelsius;
  private final double spanKelvin;

  BenchPriors(Evidence evidence, Experiment experiment) {
    this.experiment = experiment;
    slab = experiment.slab();
    profile = new StartProfile(experiment);
    referenceCelsius = referenceCelsius(evidence);
    spanKelvin = Math.max(1, evidence.range().maxCelsius() - referenceCelsius);
  }

  /**
   * Where a stated heat capacity is taken to hold. Handbooks give it at room temperature, but one
   * who measures far from there will have looked it up for the temperatures measured.
   */
  static double referenceCelsius(Evidence evidence) {
    TemperatureRange range = evidence.range();
    double room = evidence.first().slab().ambientCelsius().orElse(USUAL_ROOM_CELSIUS);
    return Math.max(range.minCelsius() - range.spanKelvin(), Math.min(range.minCelsius(), room));
  }

  /** Where the search for a quantity begins. */
  double start(Quantity quantity) {
    return switch (quantity.kind()) {
      case INITIAL_TEMPERATURE -> slab.initialCelsius().orElse(profile.meanCelsius());
      case INITIAL_PROFILE -> profile.termKelvin(quantity.index());
      default -> experiment.described(quantity);
    };
  }

  /** In the quantity's unit; zero for one that stays as described. */
  double sigma(Quantity quantity) {
    double stated = experiment.described(quantity);
    double mostMetres = MOST_SHARE_OF_THICKNESS * slab.thicknessMetres();
    Face face = quantity.index() == 0 ? slab.front() : slab.back();
    return switch (quantity.kind()) {
      case OFFSET, HELD_TEMPERATURE -> OFFSET_KELVIN;
      case SENSOR_GAIN -> SENSOR_GAIN;
      case DEPTH -> Math.min(mostMetres, Math.max(DEPTH_METRES, DEPTH_SHARE * stated));
      case THICKNESS -> Math.min(mostMetres, THICKNESS_METRES);
      case RADIUS, LAYER_THICKNESS -> Math.min(MOST_SHARE_OF_THICKNESS * stated, THICKNESS_METRES);
      case LAYER_CONDUCTIVITY, LAYER_HEAT_CAPACITY -> LAYER_PROPERTY * stated;
      case GAIN -> HEATER_GAIN * stated;
      case HEAT_CAPACITY_SCALE -> HEAT_CAPACITY;
      case HEAT_CAPACITY_SLOPE ->
          Math.min(
              STEEPEST_BY_CAPACITY.at(slab.heatCapacity().at(referenceCelsius)),
              (slab.heatCapacity().size() > 1 ? TABLE_CHANGE : CAPACITY_CHANGE) / spanKelvin);
      case CONVECTION,
          EMISSIVITY,
          SIDE_LOSS,
          FACE_CAPACITY,
          CONTACT_RESISTANCE,
          LAYER_CONTACT_RESISTANCE ->
          GUESSED_SHARE * stated;
      case LAG -> stated > 0 ? GUESSED_SHARE * stated : unstatedLagSeconds();
      case FREE_CONVECTION_SHARE -> face.convectionWattsPerM2K() > 0 ? GUESSED_SHARE : 0;
      case RADIATION_SHARE ->
          face.convectionWattsPerM2K() > 0 && face.emissivity() == 0 ? GUESSED_SHARE : 0;
      // It stands for both of a face's shares.
      case SIDE_CONVECTION_SHARE ->
          slab.sideLossWattsPerM3K() > 0 ? Math.sqrt(2) * GUESSED_SHARE : 0;
      case AMBIENT -> roomKelvin();
      // Over many hours a room swings rather than drifts.
      case AMBIENT_DRIFT ->
          Math.min(DRIFT_KELVIN_PER_HOUR, ROOM_KELVIN * 3600 / experiment.durationSeconds());
      case INITIAL_TEMPERATURE ->
          2 * OFFSET_KELVIN + profile.spreadKelvin() + Math.abs(stated - profile.meanCelsius());
      case INITIAL_PROFILE -> profile.sigmaKelvin(quantity.index());
      case HEAT_CAPACITY,
          HEAT_CAPACITY_ROW,
          REFERENCE_TEMPERATURE,
          CONDUCTIVITY_SCALE,
          FLUX_SCALE ->
          0;
    };
  }

  /** Where a face follows a sensor, the lag that all of them share cancels. */
  private double unstatedLagSeconds() {
    return slab.front().followsSensor().isPresent()
        ? 0
        : Math.min(LAG_SECONDS, MOST_LAG_PERIODS * experiment.samplePeriodSeconds());
  }

  /** A start that is warm, or uneven beyond the offsets, says little about an unstated room. */
  private double roomKelvin() {
    if (slab.ambientCelsius().isPresent()) {
      return ROOM_KELVIN;
    }
    double warm = experiment.initialCelsius() - USUAL_ROOM_CELSIUS;
    double uneven = 3 * Math.max(0, profile.spreadKelvin() - 2 * OFFSET_KELVIN);
    return Math.hypot(ROOM_KELVIN, Math.hypot(warm, uneven));
  }
}
