package io.lambdarig.solver.result;

/** How far an estimate can be trusted. */
public enum Verdict {
  /** Live, and too early to say. */
  COLLECTING,
  /** The model explains the readings and they determine the curve. */
  OK,
  /** The model leaves a pattern in the readings, so the curve may be biased. */
  POOR_FIT,
  /** The readings cannot tell the unknowns apart. */
  NOT_IDENTIFIABLE,
  /** The search ended before it found an optimum. */
  NOT_CONVERGED
}
