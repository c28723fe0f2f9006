package io.lambdarig.solver.slab;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/**
 * One material in one implicit stage of length g. With the enthalpy H = ∫c dT, Kirchhoff's U = ∫λ
 * dT, each node's volume v, the stiffness K and the flows φ through the two ends:
 *
 * <pre>v·(H − known) + g·v·s·(T − T∞) + g·K·U = g·φ</pre>
 *
 * The shape is in v and K alone. K's columns sum to zero, so energy is conserved. Newton's method
 * is applied in U, where the matrix is symmetric. Nothing here allocates.
 */
final class Region extends Link {
  final int index;
  final Mesh mesh;
  final Coefficients values;
  final ElementMatrix matrix;
  final Stages enthalpy;
  final double[] kirchhoff;
  final double[] volumeMetres;

  /** c, 1/λ and the matrix's diagonal part, as last factored. */
  final double[] factoredCapacity;

  final double[] factoredResistivity;
  final double[] diagonal;

  /** What is left of the last node's diagonal once the others are eliminated. */
  double lastPivot;

  /** λ at the last node, and 1/g, as last factored. Tangents need not divide again. */
  double lastConductivity;

  double perSecond;

  /** Counts the changes of size, so that tangents know when to follow. */
  int reshapings;

  private final Pieces conductivityCurve;
  private final Pieces capacityCurve;
  private final double[] conductivity;
  private final double[] capacity;
  private final double[] work;
  private final int last;

  /** The length and first radius for which v and K hold. */
  private double shapedMetres = Double.NaN;

  private double shapedRadiusMetres;

  /** For the specimen at index 0, or for layer k at k + 1. */
  Region(int index, Mesh mesh, Coefficients values) {
    super(mesh.nodes);
    this.index = index;
    this.mesh = mesh;
    this.values = values;
    conductivityCurve = requireNonNull(values.conductivity[index]);
    capacityCurve = requireNonNull(values.heatCapacity[index]);
    int nodes = mesh.nodes;
    last = nodes - 1;
    enthalpy = new Stages(nodes);
    matrix = new ElementMatrix(mesh);
    volumeMetres = new double[nodes];
    factoredCapacity = new double[nodes];
    factoredResistivity = new double[nodes];
    diagonal = new double[nodes];
    conductivity = new double[nodes];
    kirchhoff = new double[nodes];
    capacity = new double[nodes];
    work = new double[nodes];
    Arrays.setAll(celsius, node -> values.initialCelsius(index, mesh.positions[node]));
    refresh();
    System.arraycopy(capacity, 0, factoredCapacity, 0, nodes);
  }

  @Override
  boolean refresh() {
    double length = values.lengthMetres(index);
    double radius = values.radiusMetres(index, 0);
    if (length != shapedMetres || radius != shapedRadiusMetres) {
      shapedMetres = length;
      shapedRadiusMetres = radius;
      reshapings++;
      for (int i = 0; i <= last; i++) {
        double area = values.area(index, mesh.positions[i]);
        volumeMetres[i] = mesh.mass[i] * length * area;
        work[i] = area / length;
      }
      matrix.assemble(work);
    }
    return evaluateProperties() && values.isPossible(index);
  }

  /** Brings λ, U, c and H up to date; false unless λ and c are positive at every node. */
  private boolean evaluateProperties() {
    evaluateCurves();
    for (int i = 0; i <= last; i++) {
      if (!isPhysical(i)) {
        return false;
      }
    }
    return true;
  }

  private void evaluateCurves() {
    conductivityCurve.evaluate(celsius, conductivity, kirchhoff);
    capacityCurve.evaluate(celsius, capacity, enthalpy.value);
  }

  private boolean isPhysical(int node) {
    return conductivity[node] > 0 && capacity[node] > 0;
  }

  @Override
  boolean begin(int stage, double aheadSeconds) {
    for (int i = 0; i < celsius.length; i++) {
      enthalpy.begin(stage, i);
      celsius[i] += aheadSeconds * kelvinPerSecond[i];
    }
    return evaluateProperties();
  }

  @Override
  void eliminate(Inflow inflow, double stageSeconds) {
    double loss = stageSeconds * values.sideLoss(index);
    double growth = values.sideShare;
    double roomCelsius = values.roomCelsius(values.elapsedHours);
    // Solving for the new U, less a constant that K ignores, spares the product K·U.
    double base = kirchhoff[0];
    for (int i = 0; i < celsius.length; i++) {
      factoredCapacity[i] = capacity[i];
      factoredResistivity[i] = 1 / conductivity[i];
      double excess = celsius[i] - roomCelsius;
      diagonal[i] =
          volumeMetres[i]
              * (capacity[i] + loss * SideLoss.slope(growth, excess))
              * factoredResistivity[i];
      double stored = enthalpy.value[i] - enthalpy.known[i];
      work[i] =
          diagonal[i] * (kirchhoff[i] - base)
              - volumeMetres[i] * (stored + loss * SideLoss.kelvin(growth, excess));
    }
    diagonal[0] += stageSeconds * inflow.wattsPerM2K * factoredResistivity[0];
    work[0] += stageSeconds * inflow.wattsPerM2;
    lastPivot = matrix.factor(diagonal, stageSeconds);
    lastConductivity = conductivity[last];
    perSecond = 1 / stageSeconds;
    inflow.wattsPerM2 =
        (matrix.eliminate(work, 0) - lastPivot * (kirchhoff[last] - base)) * perSecond;
    inflow.wattsPerM2K = lastPivot * lastConductivity * perSecond;
  }

  @Override
  double substitute(double kelvin) {
    double base = kirchhoff[0];
    matrix.substitute(work, 0, kirchhoff[last] - base + conductivity[last] * kelvin);
    for (int i = 0; i < celsius.length; i++) {
      work[i] = (work[i] - (kirchhoff[i] - base)) * factoredResistivity[i];
      celsius[i] += work[i];
    }
    evaluateCurves();
    bend = propertyChange();
    return work[0];
  }

  private double propertyChange() {
    double change = 0;
    for (int i = 0; i < celsius.length; i++) {
      if (!isPhysical(i)) {
        return Double.NaN;
      }
      double share = Math.abs(conductivity[i] * factoredResistivity[i] - 1);
      if (capacity[i] != factoredCapacity[i]) {
        share += Math.abs(capacity[i] / factoredCapacity[i] - 1);
      }
      change = share > change ? share : change;
    }
    return change;
  }

  @Override
  void end(double stageSeconds) {
    for (int i = 0; i < celsius.length; i++) {
      kelvinPerSecond[i] = (enthalpy.value[i] - enthalpy.known[i]) / (stageSeconds * capacity[i]);
    }
  }

  @Override
  double storedJoulesPerM2() {
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      sum += volumeMetres[i] * enthalpy.value[i];
    }
    return sum;
  }

  @Override
  LinkTangents tangents(Coefficients[] changes) {
    return new RegionTangents(this, changes);
  }
}
