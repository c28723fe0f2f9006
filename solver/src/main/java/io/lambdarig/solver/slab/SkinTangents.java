package io.lambdarig.solver.slab;

/** The derivatives of a skin's heat balance. Nothing here allocates. */
final class SkinTangents extends LinkTangents {
  private final Skin skin;
  private final double[] areaChanges;

  /** The first entries are the changes that act on the skin itself, not just on its neighbours. */
  private final int[] direct;

  private int directCount;

  SkinTangents(Skin skin, Coefficients[] changes) {
    super(1, changes);
    this.skin = skin;
    areaChanges = new double[changes.length];
    direct = new int[changes.length];
    for (int k = 0; k < changes.length; k++) {
      kelvin[k] = changes[k].initialCelsius(0, skin.side);
      stored.value[k] = kelvin[k];
    }
  }

  @Override
  void refresh() {
    directCount = 0;
    for (int k = 0; k < changes.length; k++) {
      areaChanges[k] = skin.surface.areaChange(skin.values, changes[k]);
      if (areaChanges[k] != 0 || skin.feels(changes[k])) {
        direct[directCount++] = k;
      }
    }
  }

  @Override
  void eliminate(double[] flows, int stage, double stageSeconds) {
    double conductance = skin.area * skin.capacity(skin.values) / stageSeconds;
    if (conductance != 0) {
      for (int k = 0; k < flows.length; k++) {
        flows[k] += conductance * stored.begin(stage, k);
      }
    }
    for (int i = 0; i < directCount; i++) {
      flows[direct[i]] += directFlowChange(changes[direct[i]], areaChanges[direct[i]]);
    }
  }

  /** What a change adds to the skin's balance at a fixed temperature. */
  private double directFlowChange(Coefficients change, double areaChange) {
    Hold hold = skin.hold;
    if (hold != null) {
      return skin.area * hold.wattsPerM2K * hold.kelvinAlong(change);
    }
    Coefficients values = skin.values;
    double taken = skin.capacity(values) * skin.kelvinPerSecond[0];
    double takenChange = skin.capacity(change) * skin.kelvinPerSecond[0];
    FaceLoss loss = skin.loss;
    if (loss != null && (loss.exists() || loss.feels(change))) {
      double roomCelsius = values.roomCelsius(values.elapsedHours);
      if (!loss.isEvaluatedAt(skin.celsius[0], roomCelsius)) {
        loss.evaluate(skin.celsius[0], roomCelsius);
      }
      taken += areaChange == 0 ? 0 : loss.wattsPerM2();
      takenChange += loss.changeWattsPerM2(change, change.roomCelsius(values.elapsedHours));
    }
    return change.gain * skin.heaterFlux - skin.area * takenChange - areaChange * taken;
  }

  @Override
  void substitute(double[] endKelvin) {
    for (int k = 0; k < kelvin.length; k++) {
      kelvin[k] = endKelvin[k];
      stored.value[k] = endKelvin[k];
    }
  }
}
