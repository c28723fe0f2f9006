package io.lambdarig.solver.crosscheck.bem;

import io.lambdarig.solver.crosscheck.Body;
import io.lambdarig.solver.crosscheck.CrossCheck;
import io.lambdarig.solver.crosscheck.Stepping;
import io.lambdarig.solver.crosscheck.Terms;
import io.lambdarig.solver.slab.Resolution;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Boundary elements for a slab of constant heat capacity that loses no heat. */
public final class BoundaryElements extends CrossCheck {
  private static final int LEAST_CELLS = 16;
  private static final int MOST_CELLS = 512;
  private static final int STEPS_PER_AGE = 4;

  /** A level costs five times the one before, so refinement stops here. */
  private static final int FINEST_LEVEL = 2;

  private final OptionalInt cells;
  private final OptionalDouble stepSeconds;

  /** Cells or a step left empty are refined until the answer settles. */
  public BoundaryElements(OptionalInt cells, OptionalDouble stepSeconds) {
    if (!(cells.orElse(3) >= 3 && stepSeconds.orElse(1) > 0)) {
      throw new IllegalArgumentException("Give 3 cells or more, and a positive step.");
    }
    this.cells = cells;
    this.stepSeconds = stepSeconds;
  }

  /** Equal cells with three nodes each; at level 0, about one diffusion length of a sample long. */
  @Override
  protected Body body(
      double thicknessMetres, Terms values, List<Terms> changes, Resolution resolution) {
    int needed = Math.max(LEAST_CELLS, Math.min(MOST_CELLS, 1 << resolution.frontElements()));
    int gaps = 2 * cells.orElse((int) Math.scalb((double) needed, level(resolution)));
    double[] nodes = new double[gaps + 1];
    Arrays.setAll(nodes, i -> thicknessMetres * i / gaps);
    return new KirchhoffBody(nodes, values, changes);
  }

  @Override
  protected Stepping stepping(Resolution resolution) {
    return new Stepping(stepSeconds, Math.scalb((double) STEPS_PER_AGE, level(resolution)));
  }

  private static int level(Resolution resolution) {
    return Math.min(FINEST_LEVEL, resolution.level());
  }
}
