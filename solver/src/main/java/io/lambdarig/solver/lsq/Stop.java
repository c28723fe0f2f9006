package io.lambdarig.solver.lsq;

/** Why a search ended. */
public enum Stop {
  /** The Gauss–Newton step that remains is within the tolerance. */
  CONVERGED,
  /** No step, however short, lowers the sum of squares, although the tolerance is not met. */
  STALLED,
  ITERATION_LIMIT,
  /** The model has no solution at the start. */
  INFEASIBLE_START
}
