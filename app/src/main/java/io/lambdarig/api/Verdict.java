package io.lambdarig.api;

/**
 * How far a {@link Result} can be trusted. A least-squares fit always ends somewhere, even when the
 * model is wrong or the readings say nothing about λ, so look here before you use a number. {@link
 * Result#message} gives the cause and the next step.
 */
public enum Verdict {
  /** A live estimate that is too early to use. Feed more samples. */
  COLLECTING,
  /** The model explains the readings, and they determine the curve. */
  OK,
  /**
   * The model leaves a pattern in the readings, so something in the experiment is not as described.
   * There is a curve, but it may be off by more than its error bars.
   */
  POOR_FIT,
  /** The readings cannot tell the unknowns apart, as when too little heat reached the sensors. */
  NOT_IDENTIFIABLE,
  /** The search ended before it found an optimum. */
  NOT_CONVERGED
}
