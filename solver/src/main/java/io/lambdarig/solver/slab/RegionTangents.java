package io.lambdarig.solver.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Differentiating a region's equation gives a linear system in δU = λ·δT + ∫δλ dT with the stage's
 * own matrix, so each change costs one back substitution. Most changes reach a region through its
 * ends or its start alone; the few that act inside it add their terms in passes of their own.
 * Nothing here allocates.
 */
final class RegionTangents extends LinkTangents {
  /** A change of λ or c. */
  private record OfCurve(int index, Pieces curve) {}

  /** A change of the region's size, with δv by node and δK. */
  @SuppressWarnings("ArrayRecordComponent") // Working storage, never compared.
  private record OfSize(int index, double[] volumeMetres, Stiffness stiffness) {}

  private final Region region;
  private final int count;
  private final int nodes;
  private final OfCurve[] ofConductivity;
  private final OfCurve[] ofCapacity;
  private final OfSize[] ofSize;

  /** δU and v·δH at a fixed temperature, which are zero except along a change of λ or c. */
  private final double[] directKirchhoff;

  private final double[] directStored;

  /** Each node's 1/λ and v·c, repeated for each change, so that one long loop serves them all. */
  private final double[] resistivity;

  private final double[] capacity;

  private final double[] byNode;
  private int reshapings;

  /** Whether the sides lose heat, or would after one of the changes. */
  private boolean losesSideways;

  RegionTangents(Region region, Coefficients[] changes) {
    super(region.mesh.nodes, changes);
    this.region = region;
    count = changes.length;
    nodes = region.mesh.nodes;
    directKirchhoff = new double[kelvin.length];
    directStored = new double[kelvin.length];
    resistivity = new double[kelvin.length];
    capacity = new double[kelvin.length];
    byNode = new double[nodes];
    List<OfCurve> conductivities = new ArrayList<>();
    List<OfCurve> capacities = new ArrayList<>();
    List<OfSize> sizes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Coefficients change = changes[k];
      Pieces ofConductivity = change.conductivity[region.index];
      if (ofConductivity != null) {
        conductivities.add(new OfCurve(k, ofConductivity));
      }
      Pieces ofCapacity = change.heatCapacity[region.index];
      Arrays.fill(byNode, 0);
      if (ofCapacity != null) {
        ofCapacity.integrate(region.celsius, byNode);
        capacities.add(new OfCurve(k, ofCapacity));
      }
      if (change.lengthMetres(region.index) != 0 || change.radiusMetres(region.index, 0) != 0) {
        sizes.add(new OfSize(k, new double[nodes], new Stiffness(region.mesh)));
      }
      for (int i = 0, at = k * nodes; i < nodes; i++, at++) {
        kelvin[at] = change.initialCelsius(region.index, region.mesh.positions[i]);
        stored.value[at] =
            region.volumeMetres[i] * (region.factoredCapacity[i] * kelvin[at] + byNode[i]);
      }
    }
    ofConductivity = conductivities.toArray(new OfCurve[0]);
    ofCapacity = capacities.toArray(new OfCurve[0]);
    ofSize = sizes.toArray(new OfSize[0]);
  }

  @Override
  void refresh() {
    losesSideways = region.values.sideLoss(region.index) != 0;
    for (Coefficients change : changes) {
      losesSideways |= change.sideLoss(region.index) != 0;
    }
    if (reshapings == region.reshapings) {
      return;
    }
    reshapings = region.reshapings;
    for (OfSize change : ofSize) {
      reshape(change);
    }
  }

  private void reshape(OfSize size) {
    Coefficients values = region.values;
    Coefficients change = changes[size.index];
    double length = values.lengthMetres(region.index);
    double stretch = change.lengthMetres(region.index) / length;
    for (int i = 0; i < nodes; i++) {
      double position = region.mesh.positions[i];
      double area = values.area(region.index, position);
      double wider = values.areaChange(region.index, position, change);
      size.volumeMetres[i] = region.mesh.mass[i] * length * (wider + stretch * area);
      byNode[i] = (wider - stretch * area) / length;
    }
    size.stiffness.assemble(byNode);
  }

  @Override
  void eliminate(double[] flows, int stage, double stageSeconds) {
    stored.begin(stage);
    System.arraycopy(stored.known, 0, kelvin, 0, kelvin.length);
    for (OfCurve change : ofConductivity) {
      change.curve.integrate(region.celsius, byNode);
      for (int i = 0, at = change.index * nodes; i < nodes; i++, at++) {
        directKirchhoff[at] = byNode[i];
        kelvin[at] += region.diagonal[i] * byNode[i];
      }
    }
    for (OfCurve change : ofCapacity) {
      change.curve.integrate(region.celsius, byNode);
      for (int i = 0, at = change.index * nodes; i < nodes; i++, at++) {
        directStored[at] = region.volumeMetres[i] * byNode[i];
        kelvin[at] -= directStored[at];
      }
    }
    for (int k = 0; losesSideways && k < count; k++) {
      addSideLoss(k, stageSeconds);
    }
    for (OfSize change : ofSize) {
      addResizing(change, stageSeconds);
    }
    for (int k = 0, first = 0; k < count; k++, first += nodes) {
      kelvin[first] += stageSeconds * flows[k];
      double left = region.matrix.eliminate(kelvin, first);
      flows[k] = (left - region.lastPivot * directKirchhoff[first + nodes - 1]) * region.perSecond;
    }
  }

  @Override
  void substitute(double[] endKelvin) {
    for (int k = 0, first = 0; k < count; k++, first += nodes) {
      double last = directKirchhoff[first + nodes - 1] + endKelvin[k] * region.lastConductivity;
      region.matrix.substitute(kelvin, first, last);
    }
    for (int i = 0; i < nodes; i++) {
      resistivity[i] = region.factoredResistivity[i];
      capacity[i] = region.volumeMetres[i] * region.factoredCapacity[i];
    }
    for (int done = nodes; done < kelvin.length; done *= 2) {
      int more = Math.min(done, kelvin.length - done);
      System.arraycopy(resistivity, 0, resistivity, done, more);
      System.arraycopy(capacity, 0, capacity, done, more);
    }
    for (int at = 0; at < kelvin.length; at++) {
      kelvin[at] = (kelvin[at] - directKirchhoff[at]) * resistivity[at];
      stored.value[at] = capacity[at] * kelvin[at] + directStored[at];
    }
    for (int k = 0; k < count; k++) {
      endKelvin[k] = kelvin[k * nodes];
    }
  }

  private void addSideLoss(int k, double stageSeconds) {
    Coefficients values = region.values;
    Coefficients change = changes[k];
    double lossChange = change.sideLoss(region.index);
    double byRoom = values.sideLoss(region.index) * change.roomCelsius(values.elapsedHours);
    double byShare = values.sideLoss(region.index) * change.sideShare;
    if (lossChange != 0 || byRoom != 0 || byShare != 0) {
      double roomCelsius = values.roomCelsius(values.elapsedHours);
      for (int i = 0; i < nodes; i++) {
        double excess = region.celsius[i] - roomCelsius;
        double lost =
            lossChange * SideLoss.kelvin(values.sideShare, excess)
                - byRoom * SideLoss.slope(values.sideShare, excess)
                + (byShare == 0 ? 0 : byShare * SideLoss.byShare(excess));
        kelvin[k * nodes + i] -= stageSeconds * region.volumeMetres[i] * lost;
      }
    }
  }

  private void addResizing(OfSize change, double stageSeconds) {
    Coefficients values = region.values;
    double roomCelsius = values.roomCelsius(values.elapsedHours);
    double loss = stageSeconds * values.sideLoss(region.index);
    change.stiffness.multiply(region.kirchhoff, byNode);
    for (int i = 0; i < nodes; i++) {
      double gained = region.enthalpy.value[i] - region.enthalpy.known[i];
      double lost = loss * SideLoss.kelvin(values.sideShare, region.celsius[i] - roomCelsius);
      kelvin[change.index * nodes + i] -=
          change.volumeMetres[i] * (gained + lost) + stageSeconds * byNode[i];
    }
  }
}
