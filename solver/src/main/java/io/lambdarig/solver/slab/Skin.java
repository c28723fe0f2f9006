package io.lambdarig.solver.slab;

import org.jspecify.annotations.Nullable;

/**
 * A face's own thin layer, at one temperature. Of area a, it is either held or obeys
 *
 * <pre>a·C·dT/dt = gain·q − a·loss(T) + what flows in − what flows on</pre>
 *
 * With layers behind the heater, the front is two of these: the heater, which stores heat, and the
 * outer surface, which loses it. Nothing here allocates.
 */
final class Skin extends Link {
  /** 0 for the front, 1 for the back. */
  final int side;

  final Coefficients values;
  final Surface surface;
  final Stages stored = new Stages(1);

  /** Whether it has the face's capacity, and at the front the heater. */
  final boolean stores;

  /** Null if it is not exposed to the room. */
  final @Nullable FaceLoss loss;

  /** Null if it is free. */
  final @Nullable Hold hold;

  double area;
  double heaterFlux;

  private Skin(
      int side,
      Coefficients values,
      Surface surface,
      boolean stores,
      @Nullable FaceLoss loss,
      @Nullable Hold hold) {
    super(1);
    this.side = side;
    this.values = values;
    this.surface = surface;
    this.stores = stores;
    this.loss = loss;
    this.hold = hold;
    celsius[0] = values.initialCelsius(0, side);
    refresh();
  }

  static Skin free(int side, Coefficients values, Surface at, boolean stores, boolean exposed) {
    return new Skin(side, values, at, stores, exposed ? new FaceLoss(values, side) : null, null);
  }

  static Skin held(int side, Coefficients values, Surface at, Hold hold) {
    return new Skin(side, values, at, false, null, hold);
  }

  /** Takes what acts on the face at a stage's time. */
  void drive(Forcing forcing, double seconds) {
    heaterFlux = side == 0 && stores ? forcing.wattsPerM2() : 0;
    if (hold != null) {
      hold.drive(forcing, seconds);
    }
  }

  /** C, in the values or in a change. */
  double capacity(Coefficients of) {
    return stores ? of.faceCapacity[side] : 0;
  }

  /** Whether a change alters this skin's balance for each m² at a fixed temperature. */
  boolean feels(Coefficients change) {
    return hold != null
        ? hold.feels(change)
        : capacity(change) != 0
            || (side == 0 && change.gain != 0)
            || (loss != null && loss.feels(change));
  }

  @Override
  boolean refresh() {
    area = surface.area(values);
    stored.value[0] = celsius[0];
    return true;
  }

  @Override
  boolean begin(int stage, double aheadSeconds) {
    stored.begin(stage, 0);
    celsius[0] += aheadSeconds * kelvinPerSecond[0];
    return true;
  }

  @Override
  void eliminate(Inflow inflow, double stageSeconds) {
    if (hold != null) {
      inflow.wattsPerM2 += area * hold.wattsPerM2K * (hold.celsius() - celsius[0]);
      inflow.wattsPerM2K += area * hold.wattsPerM2K;
      return;
    }
    double conductance = capacity(values) / stageSeconds;
    double taken = conductance * (celsius[0] - stored.known[0]);
    if (loss != null && loss.exists()) {
      loss.evaluate(celsius[0], values.roomCelsius(values.elapsedHours));
      taken += loss.wattsPerM2();
      conductance += loss.wattsPerM2K();
    }
    inflow.wattsPerM2 += values.gain * heaterFlux - area * taken;
    inflow.wattsPerM2K += area * conductance;
  }

  @Override
  double substitute(double kelvin) {
    celsius[0] += kelvin;
    bend = loss == null || !loss.exists() ? 0 : loss.bend(kelvin);
    return kelvin;
  }

  @Override
  void end(double stageSeconds) {
    stored.value[0] = celsius[0];
    kelvinPerSecond[0] = (celsius[0] - stored.known[0]) / stageSeconds;
  }

  @Override
  double storedJoulesPerM2() {
    return area * capacity(values) * (celsius[0] - values.initialCelsius);
  }

  @Override
  LinkTangents tangents(Coefficients[] changes) {
    return new SkinTangents(this, changes);
  }
}
