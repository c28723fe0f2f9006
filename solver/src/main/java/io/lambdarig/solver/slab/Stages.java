package io.lambdarig.solver.slab;

/**
 * The bookkeeping of Alexander's three-stage, third-order, L-stable diagonally implicit Runge–Kutta
 * method, for one vector y. Stage i solves
 *
 * <pre>Yᵢ = knownᵢ + γ·h·f(Yᵢ),  knownᵢ = y + Σⱼ (aᵢⱼ/γ)·(Yⱼ − knownⱼ)</pre>
 *
 * and the last stage is the step's result. Being L-stable, it damps the ringing that a jump in the
 * flux would leave in the trapezoidal rule.
 */
final class Stages {
  static final int COUNT = 3;
  static final double GAMMA = 0.435866521508459;

  private static final double A21 = (1 - GAMMA) / 2 / GAMMA;
  private static final double A31 = -(6 * GAMMA * GAMMA - 16 * GAMMA + 1) / 4 / GAMMA;
  private static final double A32 = (6 * GAMMA * GAMMA - 20 * GAMMA + 5) / 4 / GAMMA;

  /** y at the start of the step. */
  final double[] start;

  /** The explicit part of the current stage. */
  final double[] known;

  /** The current stage's Y, which the caller fills in. */
  final double[] value;

  private final double[] firstIncrement;

  Stages(int size) {
    start = new double[size];
    known = new double[size];
    value = new double[size];
    firstIncrement = new double[size];
  }

  /** When a stage falls, as a share of the step. */
  static double share(int stage) {
    return stage == 0 ? GAMMA : stage == 1 ? (1 + GAMMA) / 2 : 1;
  }

  /** Sets {@link #known} for a stage from the values of those before it. */
  void begin(int stage) {
    if (stage == 0) {
      System.arraycopy(value, 0, start, 0, start.length);
      System.arraycopy(value, 0, known, 0, start.length);
    } else if (stage == 1) {
      for (int i = 0; i < start.length; i++) {
        firstIncrement[i] = value[i] - known[i];
        known[i] = start[i] + A21 * firstIncrement[i];
      }
    } else {
      for (int i = 0; i < start.length; i++) {
        known[i] = start[i] + A31 * firstIncrement[i] + A32 * (value[i] - known[i]);
      }
    }
  }

  /** The same for one entry, which it returns, so that a caller can do this within its own loop. */
  double begin(int stage, int i) {
    double next;
    if (stage == 0) {
      next = value[i];
      start[i] = next;
    } else if (stage == 1) {
      firstIncrement[i] = value[i] - known[i];
      next = start[i] + A21 * firstIncrement[i];
    } else {
      next = start[i] + A31 * firstIncrement[i] + A32 * (value[i] - known[i]);
    }
    known[i] = next;
    return next;
  }

  /** Goes back to the start of the step. */
  void undo() {
    System.arraycopy(start, 0, value, 0, start.length);
  }
}
