package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Change;

/**
 * One column of a linearisation.
 *
 * @param experiment the index of the only experiment that it changes, or {@link #SHARED}
 * @param scale how much of the change makes a unit step
 */
public record Direction(Change change, int experiment, double scale) {
  public static final int SHARED = -1;

  boolean actsOn(int other) {
    return experiment == SHARED || experiment == other;
  }
}
