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
  /** A change of λ or c, with ∫δλ dT or ∫δc dT by node: δU or δH at a fixed temperature. */
  @SuppressWarnings("ArrayRecordComponent") // Working storage, never compared.
  private record OfCurve(int index, Pieces curve, double[] integrals) {}

  /** A change of the region's size, with δv by node and δK. */
  @SuppressWarnings("ArrayRecordComponent") // Working storage, never compared.
  private record OfSize(int index, double[] volumeMetres, Stiffness stiffness) {}

  private final Region region;
  private final int count;
  private final int last;
  private final OfCurve[] ofConductivity;
  private final OfCurve[] ofCapacity;
  private final OfSize[] ofSize;

  /** Each node's v, repeated for each change, so that one plain loop can scale them all. */
  private final double[] volumeMetres;

  /** By change, δU at the last node: first its direct part, and then the whole. */
  private final double[] lastKirchhoff;

  /** By change, the integrals of its {@link OfCurve}s, or zeros. */
  private final double[][] directKirchhoff;

  private final double[][] directEnthalpy;

  private final double[] byNode;
  private int reshapings;

  /** Whether the sides lose heat, or would after one of the changes. */
  private boolean losesSideways;

  RegionTangents(Region region, Coefficients[] changes) {
    super(region.mesh.nodes, changes);
    this.region = region;
    count = changes.length;
    int nodes = region.mesh.nodes;
    last = nodes - 1;
    volumeMetres = new double[kelvin.length];
    lastKirchhoff = new double[count];
    byNode = new double[nodes];
    directKirchhoff = new double[count][];
    directEnthalpy = new double[count][];
    Arrays.fill(directKirchhoff, new double[nodes]);
    Arrays.fill(directEnthalpy, new double[nodes]);
    List<OfCurve> conductivities = new ArrayList<>();
    List<OfCurve> capacities = new ArrayList<>();
    List<OfSize> sizes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Coefficients change = changes[k];
      Pieces conductivity = change.conductivity[region.index];
      if (conductivity != null) {
        directKirchhoff[k] = new double[nodes];
        conductivities.add(new OfCurve(k, conductivity, directKirchhoff[k]));
      }
      Pieces capacity = change.heatCapacity[region.index];
      if (capacity != null) {
        directEnthalpy[k] = new double[nodes];
        capacity.integrate(region.celsius, directEnthalpy[k]);
        capacities.add(new OfCurve(k, capacity, directEnthalpy[k]));
      }
      if (change.lengthMetres(region.index) != 0 || change.radiusMetres(region.index, 0) != 0) {
        sizes.add(new OfSize(k, new double[nodes], new Stiffness(region.mesh)));
      }
      for (int i = 0; i < nodes; i++) {
        kelvin[i * count + k] = change.initialCelsius(region.index, region.mesh.positions[i]);
        stored.value[i * count + k] =
            region.factoredCapacity[i] * kelvin[i * count + k] + directEnthalpy[k][i];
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
    for (int i = 0; i <= last; i++) {
      Arrays.fill(volumeMetres, i * count, (i + 1) * count, region.volumeMetres[i]);
    }
    for (OfSize change : ofSize) {
      reshape(change);
    }
  }

  private void reshape(OfSize size) {
    Coefficients values = region.values;
    Coefficients change = changes[size.index];
    double length = values.lengthMetres(region.index);
    double stretch = change.lengthMetres(region.index) / length;
    for (int i = 0; i <= last; i++) {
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
    double[] known = stored.known;
    for (int i = 0; i < kelvin.length; i++) {
      kelvin[i] = volumeMetres[i] * known[i];
    }
    for (int k = 0; k < count; k++) {
      kelvin[k] += stageSeconds * flows[k];
      lastKirchhoff[k] = 0;
    }
    for (OfCurve change : ofConductivity) {
      change.curve.integrate(region.celsius, change.integrals);
      addProducts(change.index, 1, region.diagonal, change.integrals);
      lastKirchhoff[change.index] = change.integrals[last];
    }
    for (OfCurve change : ofCapacity) {
      change.curve.integrate(region.celsius, change.integrals);
      addProducts(change.index, -1, region.volumeMetres, change.integrals);
    }
    for (int k = 0; losesSideways && k < count; k++) {
      addSideLoss(k, stageSeconds);
    }
    for (OfSize change : ofSize) {
      addResizing(change, stageSeconds);
    }
    region.matrix.eliminateAll(kelvin, count);
    for (int k = 0; k < count; k++) {
      flows[k] =
          (kelvin[last * count + k] - region.lastPivot * lastKirchhoff[k]) * region.perSecond;
    }
  }

  @Override
  void substitute(double[] endKelvin) {
    for (int k = 0; k < count; k++) {
      kelvin[last * count + k] = lastKirchhoff[k] + endKelvin[k] * region.lastConductivity;
    }
    region.matrix.substituteAll(kelvin, count);
    double[] resistivity = region.factoredResistivity;
    double[] capacity = region.factoredCapacity;
    double[] enthalpy = stored.value;
    for (int k = 0; k < count; k++) {
      double[] ofKirchhoff = directKirchhoff[k];
      double[] ofEnthalpy = directEnthalpy[k];
      for (int i = 0, at = k; i < resistivity.length; i++, at += count) {
        double change = (kelvin[at] - ofKirchhoff[i]) * resistivity[i];
        kelvin[at] = change;
        enthalpy[at] = capacity[i] * change + ofEnthalpy[i];
      }
      endKelvin[k] = kelvin[k];
    }
  }

  /** Adds factor·a·b, node by node, to the right-hand side of one change. */
  private void addProducts(int k, double factor, double[] a, double[] b) {
    for (int i = 0; i <= last; i++) {
      kelvin[i * count + k] += factor * a[i] * b[i];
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
      for (int i = 0; i <= last; i++) {
        double excess = region.celsius[i] - roomCelsius;
        byNode[i] =
            lossChange * SideLoss.kelvin(values.sideShare, excess)
                - byRoom * SideLoss.slope(values.sideShare, excess)
                + (byShare == 0 ? 0 : byShare * SideLoss.byShare(excess));
      }
      addProducts(k, -stageSeconds, region.volumeMetres, byNode);
    }
  }

  private void addResizing(OfSize change, double stageSeconds) {
    Coefficients values = region.values;
    double roomCelsius = values.roomCelsius(values.elapsedHours);
    double loss = stageSeconds * values.sideLoss(region.index);
    change.stiffness.multiply(region.kirchhoff, byNode);
    for (int i = 0; i <= last; i++) {
      double gained = region.enthalpy.value[i] - region.enthalpy.known[i];
      double lost = loss * SideLoss.kelvin(values.sideShare, region.celsius[i] - roomCelsius);
      kelvin[i * count + change.index] -=
          change.volumeMetres[i] * (gained + lost) + stageSeconds * byNode[i];
    }
  }
}
