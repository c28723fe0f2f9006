package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.Arrays;
import java.util.Map;

/** Turns a slab and a trial into coefficients and their changes. */
final class CoefficientSource {
  private final Slab slab;
  private final Trial trial;
  private final double initialCelsius;
  private final double referenceCelsius;
  private final double capacityScale;

  /** c(T) as described, with room for a slope. */
  private final PropertyCurve stated;

  /** c(T) before its scale. */
  private final PropertyCurve capacity;

  CoefficientSource(Slab slab, Trial trial) {
    this.slab = slab;
    this.trial = trial;
    initialCelsius = given(Kind.INITIAL_TEMPERATURE, slab.initialCelsius().orElse(Double.NaN));
    Require.that(
        Double.isFinite(initialCelsius), "The initial temperature", "open", "give a value");
    capacityScale = given(Kind.HEAT_CAPACITY_SCALE, 1);
    referenceCelsius = given(Kind.REFERENCE_TEMPERATURE, initialCelsius);
    stated =
        slab.heatCapacity() instanceof Polynomial constant && constant.size() == 1
            ? Polynomial.of(constant.coefficient(0), 0)
            : slab.heatCapacity();
    double[] rows = stated.coefficients();
    trial
        .values()
        .forEach(
            (quantity, value) -> {
              if (quantity.kind() == Kind.HEAT_CAPACITY
                  || quantity.kind() == Kind.HEAT_CAPACITY_ROW
                  || quantity.kind() == Kind.HEAT_CAPACITY_SLOPE) {
                double shift = value - quantity.valueIn(slab, initialCelsius);
                Coefficients.add(rows, shift, capacityRows(quantity));
              }
            });
    capacity = stated.withCoefficients(rows);
  }

  /** A typical λ/c near the start, in m²/s. */
  double diffusivity() {
    return trial.conductivity().at(initialCelsius) / (capacityScale * capacity.at(initialCelsius));
  }

  Coefficients values() {
    Coefficients values = new Coefficients(slab.sensors().size());
    values.referenceCelsius = referenceCelsius;
    values.conductivity = pieces(trial.conductivity());
    values.heatCapacity = pieces(capacity);
    values.heatCapacity.add(capacityScale - 1, pieces(capacity));
    for (Quantity quantity : Quantity.allOf(slab)) {
      place(values, quantity, quantity.valueIn(slab, initialCelsius));
    }
    Arrays.setAll(values.scaleError, sensor -> slab.sensors().get(sensor).gain() - 1);
    for (Map.Entry<Quantity, Double> entry : trial.values().entrySet()) {
      Quantity quantity = entry.getKey();
      shift(values, quantity, entry.getValue() - quantity.valueIn(slab, initialCelsius));
    }
    return values;
  }

  Coefficients change(Change wanted) {
    Coefficients change = new Coefficients(slab.sensors().size());
    if (wanted instanceof Change.OfConductivity of) {
      change.conductivity = pieces(of.curve());
    } else if (wanted instanceof Change.OfHeatCapacity of) {
      change.heatCapacity = pieces(of.curve());
    } else if (wanted instanceof Change.OfHeldFace of) {
      change.warmerFace = of;
    } else {
      unitChange(change, (Quantity) wanted);
    }
    return change;
  }

  private void unitChange(Coefficients change, Quantity quantity) {
    switch (quantity.kind()) {
      case HEAT_CAPACITY_SCALE -> change.heatCapacity = pieces(capacity);
      case HEAT_CAPACITY, HEAT_CAPACITY_ROW, HEAT_CAPACITY_SLOPE -> {
        double[] rows = new double[capacity.size()];
        Coefficients.add(rows, capacityScale, capacityRows(quantity));
        change.heatCapacity = pieces(capacity.withCoefficients(rows));
      }
      default -> shift(change, quantity, 1);
    }
  }

  /** Changes a quantity and whatever the slab ties to it. */
  private void shift(Coefficients into, Quantity quantity, double by) {
    place(into, quantity, by);
    if (quantity.kind() == Kind.INITIAL_TEMPERATURE
        && slab.ambientCelsius().isEmpty()
        && slab.airSensor() < 0
        && Double.isNaN(given(Kind.AMBIENT, Double.NaN))) {
      into.ambientCelsius += by;
    }
    for (int sensor = 0; sensor < slab.sensors().size(); sensor++) {
      // A sensor on the back face stays on it.
      if (quantity.kind() == Kind.THICKNESS
          && slab.sensors().get(sensor).depthMetres() == slab.thicknessMetres()) {
        into.depthMetres[sensor] += by;
      }
    }
  }

  private void place(Coefficients into, Quantity quantity, double by) {
    int index = quantity.index();
    switch (quantity.kind()) {
      case THICKNESS -> into.endMetres[1] += by;
      case INITIAL_TEMPERATURE -> into.initialCelsius += by;
      case AMBIENT -> into.ambientCelsius += by;
      case SIDE_LOSS -> into.sideLoss += by;
      case GAIN -> into.gain += by;
      case CONVECTION -> into.convection[index] += by;
      case EMISSIVITY -> into.emissivity[index] += by;
      case FACE_CAPACITY -> into.faceCapacity[index] += by;
      case CONTACT_RESISTANCE -> into.contactResistance[index] += by;
      case HELD_TEMPERATURE -> into.heldCelsius[index] += by;
      case OFFSET -> {
        into.offsetKelvin[index] += by;
        into.ambientCelsius -= index == slab.airSensor() ? by : 0;
      }
      case LAG -> into.lagSeconds[index] += by;
      case DEPTH -> {
        into.depthMetres[index] += by;
        into.endMetres[0] += index == slab.followedSensor(slab.front()) ? by : 0;
        into.endMetres[1] += index == slab.followedSensor(slab.back()) ? by : 0;
      }
      case SENSOR_GAIN -> into.scaleError[index] += by;
      case FREE_CONVECTION_SHARE -> into.freeConvectionShare[index] += by;
      case RADIATION_SHARE -> into.radiationShare[index] += by;
      case AMBIENT_DRIFT -> into.ambientKelvinPerHour += by;
      case INITIAL_PROFILE -> into.profileKelvin[index - 1] += by;
      case HEAT_CAPACITY,
          HEAT_CAPACITY_ROW,
          HEAT_CAPACITY_SCALE,
          HEAT_CAPACITY_SLOPE -> {} // In the curve.
      case REFERENCE_TEMPERATURE -> {} // Never varied.
    }
  }

  /** The change of the heat capacity's coefficients for a unit change of this quantity. */
  private double[] capacityRows(Quantity quantity) {
    double[] rows = new double[stated.size()];
    if (quantity.kind() == Kind.HEAT_CAPACITY_SLOPE) {
      double atReference = stated.at(referenceCelsius);
      if (stated instanceof PiecewiseLinear table) {
        Arrays.setAll(rows, row -> atReference * (table.knotCelsius(row) - referenceCelsius));
      } else {
        rows[0] = -atReference * referenceCelsius;
        rows[1] = atReference;
      }
      return rows;
    }
    boolean wholeTable =
        quantity.kind() == Kind.HEAT_CAPACITY && !(slab.heatCapacity() instanceof Polynomial);
    for (int row = 0; row < rows.length; row++) {
      rows[row] = wholeTable || row == quantity.index() ? 1 : 0;
    }
    return rows;
  }

  /** Whether the trial lets the room differ from the start, even if it does not yet. */
  boolean roomDrifts() {
    return slab.airSensor() >= 0 || !Double.isNaN(given(Kind.AMBIENT_DRIFT, Double.NaN));
  }

  private Pieces pieces(PropertyCurve curve) {
    return new Pieces(curve, initialCelsius);
  }

  private double given(Kind kind, double otherwise) {
    for (Map.Entry<Quantity, Double> entry : trial.values().entrySet()) {
      if (entry.getKey().kind() == kind) {
        return entry.getValue();
      }
    }
    return otherwise;
  }
}
