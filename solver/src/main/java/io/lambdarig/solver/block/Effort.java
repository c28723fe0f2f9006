package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;
import java.util.Optional;

/**
 * The memory and the work that a fit takes, known before any of it is done. Only memory is a reason
 * to refuse one. Work is counted in tangents, each of one coefficient at one node in one step.
 *
 * @param doubts each costs a solution on the coarser grid
 * @param flaws those that are estimated beside c and λ
 */
record Effort(Grid grid, int segments, double readings, int freeFaces, int doubts, int flaws) {
  /** The forward and the backward pass cost as much as the tangents of this many coefficients. */
  private static final double PASSES = 30;

  /** A step costs as much as this many nodes, and bytes, before it has any. */
  private static final double NODES_PER_STEP = 100;

  private static final double BYTES_PER_STEP = 1000;

  /** The work of one entry of a row's rotation into the curvature. */
  private static final double ENTRY = 0.1;

  /** A whole fit's processor time for each unit of one iteration's work, from Zubov's series. */
  private static final double SECONDS_PER_WORK = 1e-7;

  private static final double NOTABLE_SECONDS = 120;

  static Effort of(BlockTrial trial) {
    Sensors sensors = trial.sensors();
    int perPoint =
        (sensors.placeSigmaMetres() > 0 ? 3 : 0) + (sensors.offsetSigmaKelvin() > 0 ? 1 : 0);
    int ofPoints = perPoint * Math.min(Sensors.MOST_SINGLY, trial.observations().points());
    long fitted = trial.doubts().stream().filter(d -> d.source().use() == Use.FITTED).count();
    return new Effort(
        trial.grid(),
        trial.segments(),
        (double) trial.observations().count(),
        trial.surroundings().exchanges().size(),
        trial.doubts().size(),
        ofPoints + (int) fitted);
  }

  /** The field after every sweep on each grid, the tangents, and what is kept by reading. */
  double bytes() {
    double fields =
        fields(grid)
            + fields(GridError.coarser(grid))
            + GridError.others(grid).stream().mapToDouble(this::fields).max().orElse(0);
    double tangents = grid.manyNodes() * (4.0 * segments + 100);
    return Double.BYTES * (fields + tangents + (10 + doubts / 2.0) * readings)
        + BYTES_PER_STEP * grid.steps();
  }

  /** The numbers kept: three fields a step, and a flux and an ambient on each free face. */
  private double fields(Grid on) {
    int thinnest = Math.min(on.intervals(0), Math.min(on.intervals(1), on.intervals(2)));
    double ofAllFaces = 0;
    for (int axis = 0; axis < 3; axis++) {
      ofAllFaces += 4 / (on.intervals(axis) + 1.0);
    }
    // Which faces are free is not known here, so each is taken to be the largest.
    double perNode = 3 + Math.min(ofAllFaces, 2 * freeFaces / (thinnest + 1.0));
    return on.manyNodes() * perNode * on.steps();
  }

  /** Refuses a fit that would not fit in the heap. */
  void requireMemory() {
    BadCase.unlessItFits(
        bytes(),
        "A grid of %d × %d × %d intervals and %d steps"
            .formatted(grid.intervals(0), grid.intervals(1), grid.intervals(2), grid.steps()),
        "grid.intervals or grid.steps");
  }

  /** Of one iteration, with the doubts found afresh. */
  double work() {
    double unknowns = 2.0 * segments + flaws;
    double rows = Curvature.mostRows(readings, segments);
    return nodeSteps(grid) * (2 * segments + PASSES)
        + doubts * (nodeSteps(GridError.coarser(grid)) + readings) * PASSES / 2
        + readings * (PASSES + flaws)
        + rows * unknowns * unknowns * ENTRY;
  }

  private static double nodeSteps(Grid on) {
    return (on.manyNodes() + NODES_PER_STEP) * on.steps();
  }

  /** A line for a fit that will take long. */
  Optional<String> note() {
    double seconds = SECONDS_PER_WORK * work();
    return seconds < NOTABLE_SECONDS
        ? Optional.empty()
        : Optional.of(
            "note: Expect roughly %s minutes of processor time, and more on a Pi."
                    .formatted(Words.number(seconds / 60, 1))
                + " Lower grid.intervals, grid.steps or identify.segments to shorten it.");
  }
}
