package io.lambdarig.solver.block;

import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;

/** The memory and the work that a fit takes, known before any of it is done. */
final class Effort {
  /** In nodes × steps × coefficients. The paper's series take a sixtieth of it. */
  private static final double MOST_WORK = 2e10;

  /** The forward and the backward pass cost as much as the tangents of this many coefficients. */
  private static final double PASSES = 30;

  /** A step costs as much as this many nodes, and bytes, before it has any. */
  private static final double NODES_PER_STEP = 100;

  private static final double BYTES_PER_STEP = 1000;

  private Effort() {}

  /** The field after every sweep on each grid, the tangents, and what is kept by reading. */
  static double bytes(Grid grid, int segments, double readings, int doubts) {
    double fields =
        fields(grid)
            + fields(GridError.coarser(grid))
            + GridError.others(grid).stream().mapToDouble(Effort::fields).max().orElse(0);
    double tangents = grid.manyNodes() * (4.0 * segments + 100);
    return Double.BYTES * (fields + tangents + (10 + doubts / 2.0) * readings)
        + BYTES_PER_STEP * grid.steps();
  }

  /** The numbers kept: three fields a step, and a flux and an ambient on each face. */
  private static double fields(Grid grid) {
    double perNode = 3;
    for (int axis = 0; axis < 3; axis++) {
      perNode += 4 / (grid.intervals(axis) + 1.0);
    }
    return grid.manyNodes() * perNode * grid.steps();
  }

  /** Refuses a fit that would not fit in the heap, or of which one iteration takes minutes. */
  static void require(Grid grid, int segments, double readings, int doubts) {
    String what =
        "A grid of %d × %d × %d intervals and %d steps"
            .formatted(grid.intervals(0), grid.intervals(1), grid.intervals(2), grid.steps());
    BadCase.unlessItFits(
        bytes(grid, segments, readings, doubts), what, "grid.intervals or grid.steps");
    double work = (grid.manyNodes() + NODES_PER_STEP) * grid.steps() * (2 * segments + PASSES);
    if (work > MOST_WORK) {
      throw new BadCase(
          "%s, with %d segments, is %s times the most work that is taken on. Lower grid.intervals,"
                  .formatted(what, segments, Words.number(work / MOST_WORK, 3))
              + " grid.steps or identify.segments.");
    }
  }
}
