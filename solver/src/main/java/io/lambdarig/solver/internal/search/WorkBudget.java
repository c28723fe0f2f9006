package io.lambdarig.solver.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * What one fit may spend, over all its starts, refits and refinements. It counts marches through
 * the readings and never looks at a clock, so the answer is the same on every machine.
 */
public final class WorkBudget {
  /** For the search of one form, asked for or simpler. The reference cases need fewer than 60. */
  public static final int FIRST_SEARCH = 200;

  /** For each refit: from an earlier optimum, or to try out the cause of a misfit. */
  public static final int REFIT = 50;

  /** For the simpler forms together: a whole search for the first, and something for the next. */
  public static final int SIMPLER_FORMS = FIRST_SEARCH + REFIT;

  /** For a glance at one of a fixed number of descriptions, on a thinned log. */
  public static final int GLANCE = 8;

  /** Whatever the forms take, four refits are left to find what is wrong. */
  private static final int WHOLE_FIT = FIRST_SEARCH + SIMPLER_FORMS + 4 * REFIT;

  private final @Nullable WorkBudget whole;
  private int left;
  private int taken;
  private boolean refused;

  /** For a whole fit. */
  public WorkBudget() {
    this(WHOLE_FIT, null);
  }

  private WorkBudget(int marches, @Nullable WorkBudget whole) {
    this.whole = whole;
    left = marches;
  }

  /** A part of this budget, so that one hopeless search leaves something for the others. */
  public WorkBudget atMost(int marches) {
    return new WorkBudget(marches, this);
  }

  /** Takes one march, unless none is left. */
  boolean take() {
    refused |= left == 0 || (whole != null && !whole.take());
    left = Math.max(0, left - 1);
    taken += refused ? 0 : 1;
    return !refused;
  }

  /** The marches made so far. */
  public int taken() {
    return taken;
  }

  /** Whether a search has been cut short. */
  public boolean spent() {
    return refused;
  }
}
