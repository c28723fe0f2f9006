package io.lambdarig.solver.slab;

/** The derivative of a skin's heat balance. Nothing here allocates. */
final class SkinTangent extends LinkTangent {
  private final Skin skin;
  private final Coefficients change;

  /** A change of λ or c reaches a skin through its neighbours alone. */
  private final boolean direct;

  private double areaChange;

  SkinTangent(Skin skin, Coefficients change) {
    super(1);
    this.skin = skin;
    this.change = change;
    direct = !change.hasCurve();
    substitute(change.initialCelsius(0, skin.side));
    refresh();
  }

  @Override
  void refresh() {
    areaChange = skin.surface.areaChange(skin.values, change);
  }

  @Override
  double eliminate(double flowChange, int stage, double stageSeconds) {
    double capacity = skin.capacity(skin.values);
    double released =
        capacity == 0 ? 0 : skin.area * capacity * stored.begin(stage, 0) / stageSeconds;
    return flowChange + released + (direct ? directFlowChange() : 0);
  }

  /** What the change adds to the skin's balance at a fixed temperature. */
  private double directFlowChange() {
    Hold hold = skin.hold;
    if (hold != null) {
      return skin.area * hold.wattsPerM2K * hold.kelvinAlong(change);
    }
    Coefficients values = skin.values;
    double taken = skin.capacity(values) * skin.kelvinPerSecond[0];
    double takenChange = skin.capacity(change) * skin.kelvinPerSecond[0];
    FaceLoss loss = skin.loss;
    if (loss != null) {
      if (!loss.isEvaluatedAt(skin.celsius[0])) {
        loss.evaluate(skin.celsius[0], values.roomCelsius(values.elapsedHours));
      }
      taken += areaChange == 0 ? 0 : loss.wattsPerM2();
      takenChange += loss.changeWattsPerM2(change, change.roomCelsius(values.elapsedHours));
    }
    return change.gain * skin.heaterFlux - skin.area * takenChange - areaChange * taken;
  }

  @Override
  double substitute(double lastKelvin) {
    kelvin[0] = lastKelvin;
    stored.value[0] = lastKelvin;
    return lastKelvin;
  }
}
