package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.internal.block.Measurements;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** When a block's run starts and ends, in seconds, and the grid that divides it. */
record RunSpan(double start, double end) {
  /** As [block] says, or else as the readings do. */
  static RunSpan of(Section block, FaceTables faces, Optional<Measurements> measured) {
    double start = startSeconds(block, faces, measured);
    return new RunSpan(start, endSeconds(block, start, measured));
  }

  /**
   * A case that gives the surface, or the start and all the faces, has a clock that starts at 0.
   */
  private static double startSeconds(
      Section block, FaceTables faces, Optional<Measurements> measured) {
    if (block.has("start_s") || measured.isEmpty()) {
      return block.number("start_s", Range.ANY, 0);
    }
    boolean ownClock =
        block.has(BlockCase.SURFACE)
            || (block.has(BlockCase.INITIAL)
                && faces.held().stream().allMatch(face -> faces.temperature(face).isPresent()));
    double first = measured.get().firstSeconds();
    if (ownClock && first > measured.get().lastSeconds() - first) {
      throw block.error(
          "start_s",
          "is missing, and the readings begin late, at "
              + Figures.significant(first, 12)
              + " s. Give the time at which the block had its starting temperature.");
    }
    return ownClock ? 0 : first;
  }

  private static double endSeconds(Section block, double start, Optional<Measurements> measured) {
    double end =
        block.has("duration_s") || measured.isEmpty()
            ? start + block.number("duration_s", Range.between(1e-6, 1e9))
            : measured.get().lastSeconds();
    if (!(end > start)) {
      throw block.error("start_s", "leaves no time before the run's end. Check the times.");
    }
    return end;
  }

  Grid grid(Section grid, Box box) {

    List<Double> given = grid.numbers("intervals", Range.between(2, 1e6));
    if ((grid.has("intervals") && given.size() != 1 && given.size() != 3)
        || given.stream().anyMatch(count -> count != Math.rint(count))) {
      throw grid.wrong("intervals", "a whole number, or three for x, y and z");
    }
    int[] intervals =
        IntStream.range(0, 3)
            .map(axis -> given.isEmpty() ? 16 : given.get(axis % given.size()).intValue())
            .toArray();
    int steps = grid.integer("steps", 2, 100_000_000, 200);
    return new Grid(Measurements.numbers(box.sizeMetres()), intervals, start, end - start, steps);
  }
}
