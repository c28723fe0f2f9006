package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a grid's readings lack, by Richardson's extrapolation. The error goes with the step and with
 * the square of the spacing. The two parts are found apart, for they often have opposite signs.
 */
final class GridError {
  static final Source STEPS = new Source("grid.steps", Use.COUNTED);
  static final Source INTERVALS = new Source("grid.intervals", Use.COUNTED);

  /** An axis with fewer intervals would be too rough if halved, so it is doubled instead. */
  private static final int LEAST_HALVED = 6;

  private GridError() {}

  /** With half the steps, and half the intervals of each axis that can spare them. */
  static Grid coarser(Grid grid) {
    return wider(grid).with(count -> count, grid.steps() > 1 ? grid.steps() / 2 : 2);
  }

  private static Grid wider(Grid grid) {
    return grid.with(count -> count < LEAST_HALVED ? count : count / 2, grid.steps());
  }

  private static Grid thinAxesDoubled(Grid grid) {
    return grid.with(count -> count < LEAST_HALVED ? 2 * count : count / 2, coarser(grid).steps());
  }

  /** The grids that are solved beside this one, apart from the coarser. */
  static List<Grid> others(Grid grid) {
    return hasThinAxis(grid) ? List.of(wider(grid), thinAxesDoubled(grid)) : List.of(wider(grid));
  }

  private static boolean hasThinAxis(Grid grid) {
    return IntStream.range(0, 3).anyMatch(axis -> grid.intervals(axis) < LEAST_HALVED);
  }

  /**
   * The parts to add to the readings of a grid; empty if another grid has no solution.
   *
   * @param readings on any grid
   */
  static Optional<List<Flaw>> of(Grid grid, Function<Grid, Optional<double[][]>> readings) {
    List<Grid> grids = new ArrayList<>(List.of(grid, coarser(grid)));
    grids.addAll(others(grid));
    List<double[][]> solved = grids.stream().flatMap(g -> readings.apply(g).stream()).toList();
    if (solved.size() < grids.size()) {
      return Optional.empty();
    }
    double[][] coarse = solved.get(1);
    double[][] wide = solved.get(2);
    double stepRatio = (double) grid.steps() / coarser(grid).steps();
    double spacingRatio =
        IntStream.range(0, 3)
            .mapToDouble(axis -> (double) grid.intervals(axis) / wider(grid).intervals(axis))
            .filter(ratio -> ratio > 1)
            .average()
            .orElse(2);
    List<Flaw> parts = new ArrayList<>();
    parts.add(Flaw.between(STEPS, "the step", coarse, wide, 1 / (stepRatio - 1)));
    double ofSpacing = 1 / (spacingRatio * spacingRatio - 1);
    parts.add(Flaw.between(INTERVALS, "the spacing", wide, solved.get(0), ofSpacing));
    if (hasThinAxis(grid)) {
      parts.add(Flaw.between(INTERVALS, "the spacing", coarse, solved.get(3), 4.0 / 3));
    }
    return Optional.of(parts);
  }
}
