package io.lambdarig.solver.identify;

import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;

/**
 * How one unknown is searched for. A quantity that is positive by nature goes by its logarithm; one
 * that may be zero goes by multiples of a typical size, within bounds.
 *
 * @param typical the change that counts as large, or NaN for a logarithmic unknown
 */
record Unknown(double typical, double lower, double upper) {
  static final Unknown POSITIVE = new Unknown(Double.NaN, 0, Double.POSITIVE_INFINITY);

  /** No face in air loses less than about this, so it is never a large change, in W/(m²·K). */
  private static final double STILL_AIR = 5;

  /** For a quantity of a slab whose conductivity is roughly known. */
  static Unknown of(Quantity quantity, Survey survey, double wattsPerMK) {
    Slab slab = survey.slab;
    double capacity = slab.heatCapacity().at(survey.initialCelsius);
    double seconds = survey.durationSeconds();
    double heatedMetres =
        Math.min(slab.thicknessMetres(), Math.sqrt(wattsPerMK / capacity * seconds));
    double stated = Math.abs(quantity.valueIn(slab, survey.initialCelsius));
    double unbounded = Double.POSITIVE_INFINITY;
    return switch (quantity.kind()) {
      case THICKNESS, HEAT_CAPACITY, HEAT_CAPACITY_SCALE, HEAT_CAPACITY_ROW, GAIN -> POSITIVE;
      case INITIAL_TEMPERATURE, AMBIENT, HELD_TEMPERATURE, OFFSET ->
          new Unknown(Math.max(0.1, survey.range().spanKelvin() / 4), -unbounded, unbounded);
      case SIDE_LOSS -> fromZero(stated, capacity / seconds);
      case CONVECTION -> fromZero(stated, Math.max(STILL_AIR, capacity * heatedMetres / seconds));
      case EMISSIVITY -> new Unknown(0.5, 0, 1);
      case FACE_CAPACITY -> fromZero(stated, capacity * heatedMetres / 4);
      case CONTACT_RESISTANCE -> fromZero(stated, heatedMetres / wattsPerMK / 4);
      case DEPTH -> new Unknown(heatedMetres / 8, 0, slab.thicknessMetres());
      case LAG -> fromZero(stated, seconds / 40);
    };
  }

  private static Unknown fromZero(double stated, double typical) {
    return new Unknown(Math.max(stated, typical), 0, Double.POSITIVE_INFINITY);
  }

  boolean logarithmic() {
    return Double.isNaN(typical);
  }

  double coordinate(double value) {
    return logarithmic() ? Math.log(value) : value / typical;
  }

  double value(double coordinate) {
    return logarithmic() ? Math.exp(coordinate) : clamp(coordinate * typical);
  }

  /** ∂value/∂coordinate. */
  double scale(double value) {
    return logarithmic() ? value : typical;
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** The width, in coordinates, of the prior that keeps a blind search finite. */
  double vagueSigma() {
    return 100;
  }
}
