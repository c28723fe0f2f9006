package io.lambdarig.solver.slab;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/**
 * The temperatures in the slab, and the solution of one implicit stage. With enthalpy H = ∫c dT,
 * Kirchhoff's U = ∫λ dT, the mesh's mass w and stiffness K, length ℓ and stage length g:
 *
 * <pre>w·(H − known) + g·w·s·(T − T∞) + (g/ℓ²)·K·U = (g/ℓ)·φ</pre>
 *
 * K's columns sum to zero, so energy is conserved. Newton's method is applied in U, where the
 * matrix is symmetric. Nothing here allocates.
 */
final class Field {
  /**
   * Newton stops once its correction changes λ, c and the radiative conductance by less than this
   * share. The error left is that share of the correction, and the factorisation is fit for the
   * sensitivities to the same share.
   */
  private static final double PROPERTY_TOLERANCE = 1e-5;

  /** A draft errs by more than this share anyway. */
  private static final double DRAFT_TOLERANCE = 3e-3;

  private static final int MOST_NEWTON_ITERATIONS = 12;

  final Mesh mesh;
  final Coefficients values;
  final double[] celsius;
  final Stages enthalpy;
  final Stages layerCelsius = new Stages(2);
  final Boundary[] boundaries;
  final ElementMatrix matrix;

  /** c, 1/λ and the matrix's diagonal part, as last factored. */
  final double[] factoredCapacity;

  final double[] factoredResistivity;
  final double[] diagonal;

  /** From the start of the march to the present stage. */
  double elapsedHours;

  private final double tolerance;
  private final Pieces conductivityCurve;
  private final Pieces capacityCurve;
  private final double[] conductivity;
  private final double[] kirchhoff;
  private final double[] capacity;
  private final double[] work;
  private final double[] startCelsius;
  private final double[] startFlux = new double[2];

  /** dT/dt at the latest stage, which predicts the next. */
  private final double[] kelvinPerSecond;

  Field(Slab slab, Resolution resolution, Coefficients values, double typicalConductivity) {
    mesh = new Mesh(resolution);
    tolerance = resolution.level() == Resolution.DRAFT ? DRAFT_TOLERANCE : PROPERTY_TOLERANCE;
    this.values = values;
    conductivityCurve = requireNonNull(values.conductivity);
    capacityCurve = requireNonNull(values.heatCapacity);
    int nodes = mesh.nodes;
    celsius = new double[nodes];
    enthalpy = new Stages(nodes);
    matrix = new ElementMatrix(mesh);
    factoredCapacity = new double[nodes];
    factoredResistivity = new double[nodes];
    diagonal = new double[nodes];
    conductivity = new double[nodes];
    kirchhoff = new double[nodes];
    capacity = new double[nodes];
    work = new double[nodes];
    startCelsius = new double[nodes];
    kelvinPerSecond = new double[nodes];
    double resistance = values.lengthMetres() / typicalConductivity;
    boundaries =
        new Boundary[] {
          new Boundary(slab, 0, 0, values, resistance),
          new Boundary(slab, 1, nodes - 1, values, resistance)
        };
    Arrays.setAll(celsius, node -> values.initialCelsius(mesh.positions[node]));
    Arrays.setAll(layerCelsius.value, side -> celsius[boundaries[side].node]);
    evaluateProperties();
    System.arraycopy(capacity, 0, factoredCapacity, 0, nodes);
  }

  /**
   * Brings λ, U, c and H up to date with the temperatures and the coefficients.
   *
   * @return false unless λ and c are positive at every node
   */
  boolean evaluateProperties() {
    evaluateCurves();
    for (int i = 0; i < celsius.length; i++) {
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

  /** Takes what acts on the slab at a stage's time. */
  void drive(Forcing forcing, double seconds, double elapsedSeconds) {
    elapsedHours = elapsedSeconds * (1.0 / 3600);
    values.airCelsius = forcing.airCelsius(seconds);
    for (Boundary boundary : boundaries) {
      boundary.drive(forcing, seconds, elapsedHours);
    }
  }

  /**
   * Solves one stage of a step.
   *
   * @return false if Newton's method fails or a property turns negative
   */
  boolean solveStage(int stage, double stepSeconds) {
    if (stage == 0) {
      System.arraycopy(celsius, 0, startCelsius, 0, celsius.length);
      startFlux[0] = boundaries[0].flux;
      startFlux[1] = boundaries[1].flux;
    }
    layerCelsius.begin(stage);
    double aheadSeconds =
        stepSeconds * (Stages.share(stage) - (stage == 0 ? 0 : Stages.share(stage - 1)));
    for (int i = 0; i < celsius.length; i++) {
      enthalpy.begin(stage, i);
      celsius[i] += aheadSeconds * kelvinPerSecond[i];
    }
    double stageSeconds = Stages.GAMMA * stepSeconds;
    if (!evaluateProperties()) {
      return false;
    }
    for (int iteration = 0; iteration < MOST_NEWTON_ITERATIONS; iteration++) {
      double change = iterate(stageSeconds);
      if (Double.isNaN(change)) {
        return false;
      }
      if (change < tolerance) {
        for (int i = 0; i < celsius.length; i++) {
          kelvinPerSecond[i] =
              (enthalpy.value[i] - enthalpy.known[i]) / (stageSeconds * capacity[i]);
        }
        for (Boundary boundary : boundaries) {
          layerCelsius.value[boundary.side] = boundary.layerCelsius(celsius[boundary.node]);
        }
        return true;
      }
    }
    return false;
  }

  /** Goes back to the start of a step that failed, and forgets the trend that may have misled. */
  void undo() {
    System.arraycopy(startCelsius, 0, celsius, 0, celsius.length);
    Arrays.fill(kelvinPerSecond, 0);
    layerCelsius.undo();
    boundaries[0].flux = startFlux[0];
    boundaries[1].flux = startFlux[1];
    evaluateProperties();
  }

  /** One Newton iteration; returns the largest relative change of a property, or NaN. */
  private double iterate(double stageSeconds) {
    double length = values.lengthMetres();
    double loss = stageSeconds * values.sideLoss;
    double roomCelsius = values.roomCelsius(elapsedHours);
    // Solving for the new U, less a constant that K ignores, spares the product K·U.
    double base = kirchhoff[0];
    for (int i = 0; i < celsius.length; i++) {
      factoredCapacity[i] = capacity[i];
      factoredResistivity[i] = 1 / conductivity[i];
      diagonal[i] = mesh.mass[i] * (capacity[i] + loss) * factoredResistivity[i];
      double stored = enthalpy.value[i] - enthalpy.known[i];
      work[i] =
          diagonal[i] * (kirchhoff[i] - base)
              - mesh.mass[i] * (stored + loss * (celsius[i] - roomCelsius));
    }
    for (Boundary boundary : boundaries) {
      int node = boundary.node;
      double flux =
          boundary.linearise(celsius[node], layerCelsius.known[boundary.side], stageSeconds);
      double robin = stageSeconds / length * boundary.conductance * factoredResistivity[node];
      diagonal[node] += robin;
      work[node] += stageSeconds / length * flux + robin * (kirchhoff[node] - base);
    }
    matrix.factor(diagonal, stageSeconds / (length * length));
    matrix.solve(work);
    for (int i = 0; i < celsius.length; i++) {
      work[i] = (work[i] - (kirchhoff[i] - base)) * factoredResistivity[i];
      celsius[i] += work[i];
    }
    double change = 0;
    for (Boundary boundary : boundaries) {
      change = Math.max(change, boundary.correct(work[boundary.node]));
    }
    evaluateCurves();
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
}
