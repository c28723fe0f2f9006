package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;

/**
 * How one unknown is searched for. A quantity that is positive by nature goes by its logarithm; one
 * that may be zero goes by multiples of a typical size, within bounds.
 *
 * @param typical the change that counts as large, or NaN for a logarithmic unknown
 */
public record Axis(double typical, double lower, double upper) {
  static final Axis POSITIVE = new Axis(Double.NaN, 0, Double.POSITIVE_INFINITY);

  /** The width, in coordinates, of the prior that keeps a blind search finite. */
  public static final double VAGUE_SIGMA = 100;

  /** No face in air loses less than about this, so it is never a large change, in W/(m²·K). */
  private static final double STILL_AIR = 5;

  /** For a quantity of a slab whose conductivity is roughly known. */
  public static Axis of(Quantity quantity, Experiment experiment, double wattsPerMK) {
    Slab slab = experiment.slab();
    double capacity = slab.heatCapacity().at(experiment.initialCelsius());
    double seconds = experiment.durationSeconds();
    double heatedMetres =
        Math.min(slab.thicknessMetres(), Math.sqrt(wattsPerMK / capacity * seconds));
    // Around a needle, the face's terms compete with what lies within a few radii of it.
    double resistingMetres =
        Math.min(heatedMetres, slab.stack().shape().resistingMetres(0, heatedMetres));
    double stated = Math.abs(quantity.valueIn(slab, experiment.initialCelsius()));
    double largeKelvin = Math.max(0.1, experiment.range().spanKelvin() / 4);
    return switch (quantity.kind()) {
      case THICKNESS,
          HEAT_CAPACITY,
          HEAT_CAPACITY_SCALE,
          HEAT_CAPACITY_ROW,
          GAIN,
          SENSOR_GAIN,
          RADIUS,
          LAYER_THICKNESS,
          LAYER_CONDUCTIVITY,
          LAYER_HEAT_CAPACITY,
          CONDUCTIVITY_SCALE,
          FLUX_SCALE ->
          POSITIVE;
      case INITIAL_TEMPERATURE, AMBIENT, HELD_TEMPERATURE, OFFSET, INITIAL_PROFILE ->
          unbounded(largeKelvin);
      case SIDE_LOSS -> fromZero(stated, capacity / seconds);
      case CONVECTION -> fromZero(stated, Math.max(STILL_AIR, capacity * heatedMetres / seconds));
      case EMISSIVITY -> new Axis(0.5, 0, 1);
      case FACE_CAPACITY -> fromZero(stated, capacity * heatedMetres / 4);
      case CONTACT_RESISTANCE, LAYER_CONTACT_RESISTANCE ->
          fromZero(stated, resistingMetres / wattsPerMK / 4);
      case DEPTH -> new Axis(heatedMetres / 8, 0, slab.thicknessMetres());
      case LAG -> fromZero(stated, seconds / 40);
      case AMBIENT_DRIFT -> unbounded(largeKelvin * 3600 / seconds);
      case HEAT_CAPACITY_SLOPE -> unbounded(0.1 / largeKelvin);
      case FREE_CONVECTION_SHARE, RADIATION_SHARE, SIDE_CONVECTION_SHARE -> unbounded(1);
      case REFERENCE_TEMPERATURE ->
          throw new IllegalArgumentException(quantity.key() + " cannot be estimated.");
    };
  }

  static Axis unbounded(double typical) {
    return new Axis(typical, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static Axis fromZero(double stated, double typical) {
    return new Axis(Math.max(stated, typical), 0, Double.POSITIVE_INFINITY);
  }

  public boolean logarithmic() {
    return Double.isNaN(typical);
  }

  double coordinate(double value) {
    return logarithmic() ? Math.log(value) : value / typical;
  }

  double value(double coordinate) {
    return logarithmic() ? Math.exp(coordinate) : clamp(coordinate * typical);
  }

  /** A value after a step in coordinates. */
  public double moved(double value, double step) {
    return value(coordinate(value) + step);
  }

  /** ∂value/∂coordinate. */
  public double scale(double value) {
    return logarithmic() ? value : typical;
  }

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
