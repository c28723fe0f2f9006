package io.lambdarig.solver.identify;

/**
 * What one fit may spend, over all its starts, refits and refinements. It counts marches through
 * the readings and never looks at a clock, so the answer is the same on every machine.
 */
final class WorkBudget {
  /** The reference cases need fewer than 60. */
  static final int MARCHES = 200;

  private int left = MARCHES;
  private boolean refused;

  /** Takes one march, unless none is left. */
  boolean take() {
    refused |= left == 0;
    left = Math.max(0, left - 1);
    return !refused;
  }

  /** Whether a search has been cut short. */
  boolean spent() {
    return refused;
  }
}
