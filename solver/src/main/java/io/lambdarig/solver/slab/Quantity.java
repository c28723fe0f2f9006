package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PiecewiseLinear;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A number in the slab's description that can be estimated or carry an uncertainty.
 *
 * @param key its name in a rig file, such as "sensor.T2.depth_m"
 * @param index the face (0 front, 1 back), the sensor, the layer or the table's row, as the kind
 *     has one
 */
public record Quantity(String key, Kind kind, int index) implements Change {
  /** What a quantity is, whichever face, sensor, layer or row it belongs to. */
  public enum Kind {
    THICKNESS,
    /** The heat capacity; for a table, the first row's value, with the others shifted along. */
    HEAT_CAPACITY,
    /** A factor on the whole heat capacity, normally 1. */
    HEAT_CAPACITY_SCALE,
    HEAT_CAPACITY_ROW,
    INITIAL_TEMPERATURE,
    AMBIENT,
    SIDE_LOSS,
    GAIN,
    CONVECTION,
    EMISSIVITY,
    FACE_CAPACITY,
    CONTACT_RESISTANCE,
    HELD_TEMPERATURE,
    DEPTH,
    OFFSET,
    LAG,
    /** A factor on a sensor's rise over the reference temperature, normally 1. */
    SENSOR_GAIN,
    /** What c(T) gains for each kelvin over the reference temperature, as a share of it there. */
    HEAT_CAPACITY_SLOPE,
    /** The share of a face's convection coefficient that grows with ΔT^¼, normally 0. */
    FREE_CONVECTION_SHARE,
    /** The share of it that grows as radiation does, normally 0. */
    RADIATION_SHARE,
    /** The share of the side loss that grows with ΔT^¼, normally 0. */
    SIDE_CONVECTION_SHARE,
    /** How fast the room warms, in K/h. */
    AMBIENT_DRIFT,
    /** The Legendre term of the start's profile whose degree is the index, in K. */
    INITIAL_PROFILE,
    /** Where the stated heat capacity holds and a sensor's gain has no effect; never estimated. */
    REFERENCE_TEMPERATURE,
    /** The heated face's radius, at a fixed power. A solid body's follows from its thicknesses. */
    RADIUS,
    LAYER_THICKNESS,
    /** A layer's λ at 20 °C. A curve changes in proportion. */
    LAYER_CONDUCTIVITY,
    /** A layer's c at 20 °C. A curve changes in proportion. */
    LAYER_HEAT_CAPACITY,
    LAYER_CONTACT_RESISTANCE,
    /** A factor on the whole of λ(T), normally 1, by which one run may differ from others. */
    CONDUCTIVITY_SCALE,
    /** The same for the flux. */
    FLUX_SCALE
  }

  /** See {@link Kind#REFERENCE_TEMPERATURE}. A trial without it uses the initial temperature. */
  public static final Quantity REFERENCE_TEMPERATURE =
      new Quantity("specimen.reference_c", Kind.REFERENCE_TEMPERATURE, 0);

  /** See {@link Kind#CONDUCTIVITY_SCALE}. No description has it. */
  public static final Quantity CONDUCTIVITY_SCALE =
      new Quantity("specimen.conductivity_scale", Kind.CONDUCTIVITY_SCALE, 0);

  /** See {@link Kind#FLUX_SCALE}. No description has it. */
  public static final Quantity FLUX_SCALE = new Quantity("heater.flux_scale", Kind.FLUX_SCALE, 0);

  static final int PROFILE_TERMS = 4;

  /** Every number of this slab's description that its temperatures can depend on. */
  public static List<Quantity> allOf(Slab slab) {
    List<Quantity> all = new ArrayList<>();
    if (slab.back().followsSensor().isEmpty()) {
      all.add(new Quantity("specimen.thickness_m", Kind.THICKNESS, 0));
    }
    all.add(new Quantity("specimen.heat_capacity_j_m3k", Kind.HEAT_CAPACITY, 0));
    all.add(new Quantity("specimen.heat_capacity_scale", Kind.HEAT_CAPACITY_SCALE, 0));
    if (slab.heatCapacity() instanceof PiecewiseLinear table) {
      for (int row = 0; row < table.size(); row++) {
        all.add(
            new Quantity("specimen.heat_capacity_j_m3k." + (row + 1), Kind.HEAT_CAPACITY_ROW, row));
      }
    }
    all.add(new Quantity("specimen.initial_temperature_c", Kind.INITIAL_TEMPERATURE, 0));
    if (slab.airSensor() < 0) {
      all.add(new Quantity("specimen.ambient_c", Kind.AMBIENT, 0));
    }
    all.add(new Quantity("specimen.side_loss_w_m3k", Kind.SIDE_LOSS, 0));
    if (slab.front().isFree()) {
      all.add(new Quantity("heater.gain", Kind.GAIN, 0));
    }
    addFace(all, slab.front(), "front.", 0, slab.hasSurface(0));
    if (slab.hasSurface(1)) {
      addFace(all, slab.back(), "back.", 1, true);
    }
    addStack(all, slab);
    for (int sensor = 0; sensor < slab.sensors().size(); sensor++) {
      String prefix = "sensor." + slab.sensors().get(sensor).name() + ".";
      if (sensor == slab.airSensor()) {
        all.add(new Quantity(prefix + "offset_k", Kind.OFFSET, sensor));
      } else if (slab.predicts(sensor)
          || sensor == slab.followedSensor(slab.front())
          || sensor == slab.followedSensor(slab.back())) {
        if (!slab.sensors().get(sensor).isOnHeater()) {
          all.add(new Quantity(prefix + "depth_m", Kind.DEPTH, sensor));
        }
        all.add(new Quantity(prefix + "offset_k", Kind.OFFSET, sensor));
        all.add(new Quantity(prefix + "lag_s", Kind.LAG, sensor));
      }
    }
    return List.copyOf(all);
  }

  /** The further ways in which a real bench differs from an ideal one. */
  public static List<Quantity> beyond(Slab slab) {
    List<Quantity> all = new ArrayList<>();
    all.add(new Quantity("specimen.heat_capacity_slope_per_k", Kind.HEAT_CAPACITY_SLOPE, 0));
    all.add(new Quantity("specimen.side_convection_share", Kind.SIDE_CONVECTION_SHARE, 0));
    if (slab.airSensor() < 0) {
      all.add(new Quantity("specimen.ambient_drift_k_h", Kind.AMBIENT_DRIFT, 0));
    }
    for (int degree = 1; degree <= PROFILE_TERMS; degree++) {
      all.add(new Quantity("specimen.initial_profile_k." + degree, Kind.INITIAL_PROFILE, degree));
    }
    for (Quantity stated : allOf(slab)) {
      String prefix = stated.key.substring(0, stated.key.lastIndexOf('.') + 1);
      if (stated.kind == Kind.CONVECTION) {
        all.add(
            new Quantity(
                prefix + "free_convection_share", Kind.FREE_CONVECTION_SHARE, stated.index));
        all.add(new Quantity(prefix + "radiation_share", Kind.RADIATION_SHARE, stated.index));
      } else if (stated.kind == Kind.LAG) {
        all.add(new Quantity(prefix + "gain", Kind.SENSOR_GAIN, stated.index));
      }
    }
    return List.copyOf(all);
  }

  /** All that can be estimated or carry an uncertainty: {@link #allOf}, then {@link #beyond}. */
  public static List<Quantity> estimable(Slab slab) {
    List<Quantity> all = new ArrayList<>(allOf(slab));
    all.addAll(beyond(slab));
    return List.copyOf(all);
  }

  /** The quantity with this key, if the slab has one. */
  public static Optional<Quantity> named(String key, Slab slab) {
    return Stream.concat(
            Stream.of(REFERENCE_TEMPERATURE, CONDUCTIVITY_SCALE, FLUX_SCALE),
            estimable(slab).stream())
        .filter(quantity -> quantity.key.equals(key))
        .findFirst();
  }

  /**
   * This quantity's value in the slab's description.
   *
   * @param initialCelsius stands in for an initial temperature that the slab leaves open
   */
  public double valueIn(Slab slab, double initialCelsius) {
    Face face = index == 0 ? slab.front() : slab.back();
    double initial = slab.initialCelsius().orElse(initialCelsius);
    return switch (kind) {
      case THICKNESS -> slab.thicknessMetres();
      case HEAT_CAPACITY, HEAT_CAPACITY_ROW -> slab.heatCapacity().coefficient(index);
      case HEAT_CAPACITY_SCALE, CONDUCTIVITY_SCALE, FLUX_SCALE -> 1;
      case SENSOR_GAIN -> slab.sensors().get(index).gain();
      case HEAT_CAPACITY_SLOPE,
          FREE_CONVECTION_SHARE,
          RADIATION_SHARE,
          SIDE_CONVECTION_SHARE,
          AMBIENT_DRIFT,
          INITIAL_PROFILE ->
          0;
      case INITIAL_TEMPERATURE, REFERENCE_TEMPERATURE -> initial;
      case AMBIENT -> slab.ambientCelsius().orElse(initial);
      case SIDE_LOSS -> slab.sideLossWattsPerM3K();
      case GAIN -> slab.heaterGain();
      case CONVECTION -> face.convectionWattsPerM2K();
      case EMISSIVITY -> face.emissivity();
      case FACE_CAPACITY -> face.capacityJoulesPerM2K();
      case CONTACT_RESISTANCE -> face.contactResistanceM2KPerWatt();
      case HELD_TEMPERATURE -> face.heldCelsius().orElseThrow();
      case DEPTH -> slab.sensors().get(index).depthMetres();
      case OFFSET -> slab.sensors().get(index).offsetKelvin();
      case LAG -> slab.sensors().get(index).lagSeconds();
      case RADIUS -> slab.stack().shape().frontRadiusMetres();
      case LAYER_THICKNESS -> layerIn(slab).thicknessMetres();
      case LAYER_CONDUCTIVITY -> layerIn(slab).conductivity().at(Layer.NOMINAL_CELSIUS);
      case LAYER_HEAT_CAPACITY -> layerIn(slab).heatCapacity().at(Layer.NOMINAL_CELSIUS);
      case LAYER_CONTACT_RESISTANCE -> layerIn(slab).contactResistanceM2KPerWatt();
    };
  }

  /** Whether it is the scale or the zero of a sensor that gives a signal. */
  public boolean isOfASignal(Slab slab) {
    return (kind == Kind.OFFSET || kind == Kind.SENSOR_GAIN)
        && slab.sensors().get(index).isSignal();
  }

  /** Whether it is a factor by which one run of a joint fit differs from the others. */
  public boolean isRunFactor() {
    return kind == Kind.CONDUCTIVITY_SCALE || kind == Kind.FLUX_SCALE;
  }

  private Layer layerIn(Slab slab) {
    return slab.stack().layers().get(index);
  }

  private static void addStack(List<Quantity> all, Slab slab) {
    if (!slab.stack().shape().isFlat() && slab.hasSurface(0) && slab.hasSurface(1)) {
      all.add(new Quantity("specimen.front_radius_m", Kind.RADIUS, 0));
    }
    for (int layer = 0; layer < slab.stack().layers().size(); layer++) {
      String prefix = "layer." + slab.stack().layers().get(layer).name() + ".";
      all.add(new Quantity(prefix + "thickness_m", Kind.LAYER_THICKNESS, layer));
      all.add(new Quantity(prefix + "conductivity_w_mk", Kind.LAYER_CONDUCTIVITY, layer));
      all.add(new Quantity(prefix + "heat_capacity_j_m3k", Kind.LAYER_HEAT_CAPACITY, layer));
      all.add(
          new Quantity(prefix + "contact_resistance_m2k_w", Kind.LAYER_CONTACT_RESISTANCE, layer));
    }
  }

  private static void addFace(
      List<Quantity> all, Face face, String prefix, int side, boolean exposed) {
    if (face.isFree() && exposed) {
      all.add(new Quantity(prefix + "convection_w_m2k", Kind.CONVECTION, side));
      all.add(new Quantity(prefix + "emissivity", Kind.EMISSIVITY, side));
    }
    if (face.isFree()) {
      all.add(new Quantity(prefix + "capacity_j_m2k", Kind.FACE_CAPACITY, side));
    }
    if (face.heldCelsius().isPresent()) {
      all.add(new Quantity(prefix + "temperature_c", Kind.HELD_TEMPERATURE, side));
    }
    if (face.followsSensor().isEmpty()) {
      all.add(new Quantity(prefix + "contact_resistance_m2k_w", Kind.CONTACT_RESISTANCE, side));
    }
  }
}
