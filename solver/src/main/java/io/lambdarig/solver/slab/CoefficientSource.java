package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a slab and a trial into coefficients and their changes. */
final class CoefficientSource {
  private final Slab slab;
  private final Trial trial;
  private final double initialCelsius;
  private final double referenceCelsius;
  private final double capacityScale;
  private final double conductivityScale;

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
    conductivityScale = given(Kind.CONDUCTIVITY_SCALE, 1);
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

  /** c(T), with all that the trial says of it. */
  PropertyCurve heatCapacity() {
    double[] rows = new double[capacity.size()];
    Coefficients.add(rows, capacityScale, capacity.coefficients());
    return capacity.withCoefficients(rows);
  }

  Coefficients values() {
    Coefficients values = new Coefficients(slab);
    values.referenceCelsius = referenceCelsius;
    values.conductivity[0] = pieces(trial.conductivity(), conductivityScale);
    values.heatCapacity[0] = pieces(heatCapacity());
    for (Quantity quantity : Quantity.allOf(slab)) {
      place(values, quantity, quantity.valueIn(slab, initialCelsius));
    }
    Arrays.setAll(values.scaleError, sensor -> slab.sensors().get(sensor).gain() - 1);
    for (Map.Entry<Quantity, Double> entry : trial.values().entrySet()) {
      Quantity quantity = entry.getKey();
      shift(values, quantity, entry.getValue() - quantity.valueIn(slab, initialCelsius));
    }
    values.gain *= given(Kind.FLUX_SCALE, 1);
    return values;
  }

  Coefficients change(Change wanted) {
    Coefficients change = new Coefficients(slab);
    if (wanted instanceof Change.OfConductivity of) {
      change.conductivity[0] = pieces(of.curve(), conductivityScale);
    } else if (wanted instanceof Change.OfHeatCapacity of) {
      change.heatCapacity[0] = pieces(of.curve());
    } else if (wanted instanceof Change.OfHeldFace of) {
      change.warmerFace = of;
    } else {
      unitChange(change, (Quantity) wanted);
    }
    return change;
  }

  private void unitChange(Coefficients change, Quantity quantity) {
    switch (quantity.kind()) {
      case FLUX_SCALE -> change.gain = given(Kind.GAIN, slab.heaterGain());
      case GAIN -> change.gain = given(Kind.FLUX_SCALE, 1);
      case CONDUCTIVITY_SCALE -> change.conductivity[0] = pieces(trial.conductivity());
      case HEAT_CAPACITY_SCALE -> change.heatCapacity[0] = pieces(capacity);
      case HEAT_CAPACITY, HEAT_CAPACITY_ROW, HEAT_CAPACITY_SLOPE -> {
        double[] rows = new double[capacity.size()];
        Coefficients.add(rows, capacityScale, capacityRows(quantity));
        change.heatCapacity[0] = pieces(capacity.withCoefficients(rows));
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
      case THICKNESS -> thicken(into, -1, by);
      case LAYER_THICKNESS -> thicken(into, index, by);
      case RADIUS -> into.frontRadiusMetres += by;
      case LAYER_CONTACT_RESISTANCE -> into.contactResistance[Coefficients.contactOf(index)] += by;
      case LAYER_CONDUCTIVITY ->
          addShare(into.conductivity, index, layer(index).conductivity(), by);
      case LAYER_HEAT_CAPACITY ->
          addShare(into.heatCapacity, index, layer(index).heatCapacity(), by);
      case INITIAL_TEMPERATURE -> into.initialCelsius += by;
      case AMBIENT -> into.ambientCelsius += by;
      case SIDE_LOSS -> into.sideLoss += by;
      case SIDE_CONVECTION_SHARE -> into.sideShare += by;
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
        into.endMetres[0][0] += index == slab.followedSensor(slab.front()) ? by : 0;
        into.endMetres[0][1] += index == slab.followedSensor(slab.back()) ? by : 0;
      }
      case SENSOR_GAIN -> into.scaleError[index] += by;
      case FREE_CONVECTION_SHARE -> into.freeConvectionShare[index] += by;
      case RADIATION_SHARE -> into.radiationShare[index] += by;
      case AMBIENT_DRIFT -> into.ambientKelvinPerHour += by;
      case INITIAL_PROFILE -> into.profileKelvin[index - 1] += by;
      case CONDUCTIVITY_SCALE,
          HEAT_CAPACITY,
          HEAT_CAPACITY_ROW,
          HEAT_CAPACITY_SCALE,
          HEAT_CAPACITY_SLOPE -> {} // In the curve.
      case FLUX_SCALE -> {} // A factor on the gain.
      case REFERENCE_TEMPERATURE -> {} // Never varied.
    }
  }

  /**
   * Thickens a layer, or the specimen at −1, which pushes away all that lies beyond it. What
   * reaches the centre cannot be pushed, so the heated face gives way instead.
   */
  private void thicken(Coefficients into, int layer, double metres) {
    Side side = layer < 0 ? Side.BACK : layer(layer).side();
    int face = side == Side.BACK ? 1 : 0;
    double moved = face == 1 ? metres : -metres;
    into.endMetres[layer + 1][face] += moved;
    for (int other = 0; other < slab.stack().layers().size(); other++) {
      Side lies = layer(other).side();
      if (lies == side ? other > layer : side == Side.FRONT && lies == Side.BEHIND) {
        into.endMetres[other + 1][0] += moved;
        into.endMetres[other + 1][1] += moved;
      }
    }
    into.frontRadiusMetres += slab.hasSurface(face) ? 0 : metres;
  }

  /** Adds to a layer's curve so much of the stated one that its nominal value grows by this. */
  private void addShare(@Nullable Pieces[] curves, int layer, PropertyCurve stated, double by) {
    Pieces share = pieces(stated, by / stated.at(Layer.NOMINAL_CELSIUS));
    Pieces earlier = curves[layer + 1];
    if (earlier != null) {
      share.add(1, earlier);
    }
    curves[layer + 1] = share;
  }

  private Layer layer(int index) {
    return slab.stack().layers().get(index);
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

  private Pieces pieces(PropertyCurve curve, double factor) {
    Pieces scaled = pieces(curve);
    scaled.add(factor - 1, scaled);
    return scaled;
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
