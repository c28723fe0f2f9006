package io.lambdarig.solver.slab;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Differentiating a region's equation gives a linear system in δU = λ·δT + ∫δλ dT with the stage's
 * own matrix, so it costs one back substitution. Nothing here allocates.
 */
final class RegionTangent extends LinkTangent {
  private final Region region;
  private final Coefficients change;
  private final @Nullable Pieces conductivityChange;
  private final @Nullable Pieces capacityChange;
  private final int last;

  /** ∫δλ dT and ∫δc dT: what U and H change by at a fixed temperature. */
  private final double[] directKirchhoff;

  private final double[] directEnthalpy;

  /** Whether the change alters the region's size, and then δv and δ(area/length) at each node. */
  private final boolean resizes;

  private final double[] volumeChange;
  private final double[] crossingChange;
  private int reshapings;

  RegionTangent(Region region, Coefficients change) {
    super(region.mesh.nodes);
    this.region = region;
    this.change = change;
    int index = region.index;
    conductivityChange = change.conductivity[index];
    capacityChange = change.heatCapacity[index];
    last = kelvin.length - 1;
    directKirchhoff = new double[kelvin.length];
    directEnthalpy = new double[kelvin.length];
    resizes = change.lengthMetres(index) != 0 || change.radiusMetres(index, 0) != 0;
    volumeChange = new double[resizes ? kelvin.length : 0];
    crossingChange = new double[volumeChange.length];
    Arrays.setAll(kelvin, node -> change.initialCelsius(index, region.mesh.positions[node]));
    refresh();
    evaluateDirectChanges();
    for (int i = 0; i <= last; i++) {
      storeEnthalpy(i);
    }
  }

  @Override
  void refresh() {
    if (!resizes || reshapings == region.reshapings) {
      return;
    }
    reshapings = region.reshapings;
    Coefficients values = region.values;
    double length = values.lengthMetres(region.index);
    double stretch = change.lengthMetres(region.index) / length;
    for (int i = 0; i <= last; i++) {
      double position = region.mesh.positions[i];
      double area = values.area(region.index, position);
      double wider = values.areaChange(region.index, position, change);
      volumeChange[i] = region.mesh.mass[i] * length * (wider + stretch * area);
      crossingChange[i] = (wider - stretch * area) / length;
    }
  }

  @Override
  double eliminate(double flowChange, int stage, double stageSeconds) {
    evaluateDirectChanges();
    double[] volume = region.volumeMetres;
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] =
          region.diagonal[i] * directKirchhoff[i]
              + volume[i] * (stored.begin(stage, i) - directEnthalpy[i]);
    }
    kelvin[0] += stageSeconds * flowChange;
    if (conductivityChange == null && capacityChange == null) {
      addSideLoss(stageSeconds);
    }
    if (resizes) {
      addResizing(stageSeconds);
    }
    return (region.matrix.eliminate(kelvin) - region.lastPivot * directKirchhoff[last])
        * region.perSecond;
  }

  @Override
  double substitute(double lastKelvin) {
    double[] resistivity = region.factoredResistivity;
    region.matrix.substitute(kelvin, directKirchhoff[last] + lastKelvin * region.lastConductivity);
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] = (kelvin[i] - directKirchhoff[i]) * resistivity[i];
      storeEnthalpy(i);
    }
    return kelvin[0];
  }

  private void addSideLoss(double stageSeconds) {
    Coefficients values = region.values;
    double lossChange = change.sideLoss(region.index);
    double byRoom = values.sideLoss(region.index) * change.roomCelsius(values.elapsedHours);
    double byShare = values.sideLoss(region.index) * change.sideShare;
    if (lossChange != 0 || byRoom != 0 || byShare != 0) {
      double roomCelsius = values.roomCelsius(values.elapsedHours);
      for (int i = 0; i < kelvin.length; i++) {
        double excess = region.celsius[i] - roomCelsius;
        double watts =
            lossChange * SideLoss.kelvin(values.sideShare, excess)
                - byRoom * SideLoss.slope(values.sideShare, excess)
                + (byShare == 0 ? 0 : byShare * SideLoss.byShare(excess));
        kelvin[i] -= stageSeconds * region.volumeMetres[i] * watts;
      }
    }
  }

  private void addResizing(double stageSeconds) {
    Coefficients values = region.values;
    double roomCelsius = values.roomCelsius(values.elapsedHours);
    double loss = stageSeconds * values.sideLoss(region.index);
    for (int i = 0; i < kelvin.length; i++) {
      double gained = region.enthalpy.value[i] - region.enthalpy.known[i];
      double lost = loss * SideLoss.kelvin(values.sideShare, region.celsius[i] - roomCelsius);
      kelvin[i] -= volumeChange[i] * (gained + lost);
    }
    region.mesh.addStiffnessProduct(kelvin, -stageSeconds, crossingChange, region.kirchhoff);
  }

  private void evaluateDirectChanges() {
    if (conductivityChange != null) {
      conductivityChange.integrate(region.celsius, directKirchhoff);
    }
    if (capacityChange != null) {
      capacityChange.integrate(region.celsius, directEnthalpy);
    }
  }

  private void storeEnthalpy(int i) {
    stored.value[i] = region.factoredCapacity[i] * kelvin[i] + directEnthalpy[i];
  }
}
