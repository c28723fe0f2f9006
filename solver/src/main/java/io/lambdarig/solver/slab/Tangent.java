package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * The derivative of the discrete field along one change of the coefficients. Differentiating a
 * stage's equation gives a linear system in δU = λ·δT + ∫δλ dT with the stage's own matrix, so it
 * costs one back substitution. Nothing here allocates.
 */
final class Tangent {
  final Coefficients change;

  /** δT at each node. */
  final double[] kelvin;

  final Stages layerKelvin = new Stages(2);

  private final Field field;
  private final Stages enthalpy;

  /** ∫δλ dT and ∫δc dT: what U and H change by at a fixed temperature. */
  private final double[] directKirchhoff;

  private final double[] directEnthalpy;
  private final double[] sources = new double[2];

  /**
   * A change of λ or c reaches the faces through the matrix alone, unless their layers store heat.
   */
  private final boolean innerOnly;

  Tangent(Field field, Coefficients change, boolean layersStoreHeat) {
    innerOnly = !layersStoreHeat && (change.conductivity != null || change.heatCapacity != null);
    this.field = field;
    this.change = change;
    int nodes = field.mesh.nodes;
    kelvin = new double[nodes];
    enthalpy = new Stages(nodes);
    directKirchhoff = new double[nodes];
    directEnthalpy = new double[nodes];
    Arrays.setAll(kelvin, node -> change.initialCelsius(field.mesh.positions[node]));
    Arrays.setAll(layerKelvin.value, side -> kelvin[field.boundaries[side].node]);
    evaluateDirectChanges();
    for (int i = 0; i < nodes; i++) {
      storeEnthalpy(i);
    }
  }

  /** Follows the stage that the field has just solved. */
  void solveStage(int stage, double stepSeconds) {
    double stageSeconds = Stages.GAMMA * stepSeconds;
    evaluateDirectChanges();
    double[] mass = field.mesh.mass;
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] =
          field.diagonal[i] * directKirchhoff[i]
              + mass[i] * (enthalpy.begin(stage, i) - directEnthalpy[i]);
    }
    if (!innerOnly) {
      addOuterSources(stage, stageSeconds);
    }
    field.matrix.solve(kelvin);
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] = (kelvin[i] - directKirchhoff[i]) * field.factoredResistivity[i];
      storeEnthalpy(i);
    }
    for (int side = 0; !innerOnly && side < 2; side++) {
      Boundary boundary = field.boundaries[side];
      layerKelvin.value[side] = boundary.layerChange(change, sources[side], kelvin[boundary.node]);
    }
  }

  void undo() {
    enthalpy.undo();
    layerKelvin.undo();
  }

  private void addOuterSources(int stage, double stageSeconds) {
    layerKelvin.begin(stage);
    Coefficients values = field.values;
    double stretch = change.lengthMetres() / values.lengthMetres();
    double roomKelvin = change.roomCelsius(field.elapsedHours);
    if (stretch != 0 || change.sideLoss != 0 || values.sideLoss * roomKelvin != 0) {
      addVolumeSources(stretch, roomKelvin, stageSeconds);
    }
    for (Boundary boundary : field.boundaries) {
      int side = boundary.side;
      double layer = field.layerCelsius.value[side];
      double rate = (layer - field.layerCelsius.known[side]) / stageSeconds;
      sources[side] = boundary.sourceOf(change, layer, rate, layerKelvin.known[side], stageSeconds);
      kelvin[boundary.node] +=
          stageSeconds / values.lengthMetres() * (sources[side] + stretch * boundary.flux);
    }
  }

  /** A stretch δℓ/ℓ brings in K·U, which the stage's own equation gives without a product. */
  private void addVolumeSources(double stretch, double roomKelvin, double stageSeconds) {
    Coefficients values = field.values;
    double roomCelsius = values.roomCelsius(field.elapsedHours);
    for (int i = 0; i < kelvin.length; i++) {
      double excess = field.celsius[i] - roomCelsius;
      double absorbed =
          field.enthalpy.value[i]
              - field.enthalpy.known[i]
              + stageSeconds * values.sideLoss * excess;
      double lossChange = change.sideLoss * excess - values.sideLoss * roomKelvin;
      kelvin[i] -= field.mesh.mass[i] * (2 * stretch * absorbed + stageSeconds * lossChange);
    }
  }

  private void evaluateDirectChanges() {
    if (change.conductivity != null) {
      change.conductivity.integrate(field.celsius, directKirchhoff);
    }
    if (change.heatCapacity != null) {
      change.heatCapacity.integrate(field.celsius, directEnthalpy);
    }
  }

  private void storeEnthalpy(int i) {
    enthalpy.value[i] = field.factoredCapacity[i] * kelvin[i] + directEnthalpy[i];
  }
}
