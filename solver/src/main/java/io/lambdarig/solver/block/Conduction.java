package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * C(T)·∂T/∂t = div(K(T)·grad T) in a block with known surface temperatures, by the locally
 * one-dimensional scheme: a step is three implicit sweeps, along x, y and z, each over the whole τ.
 * Each sweep advances the field by about a third of the step, so the surface advances by thirds
 * too.
 *
 * <p>The field after every sweep is kept, for the adjoint. Planes are swept in parallel and summed
 * in order, so no result depends on the number of threads.
 */
final class Conduction {
  /** Work on the line that begins at one node. */
  @FunctionalInterface
  private interface LineTask {
    void run(Line line, int first, int sweep, int plane);
  }

  final Grid grid;
  final Crew crew;

  /** Of the surface and the start, and so of the whole field. */
  final TemperatureRange range;

  /** At the start and after each sweep. The surface's nodes are set once. */
  private final double[][] fields;

  Conduction(Grid grid, TemperatureField initial, TemperatureField surface, Crew crew) {
    this.grid = grid;
    this.crew = crew;
    fields = new double[3 * grid.steps() + 1][grid.nodes()];
    Arrays.setAll(fields[0], node -> at(grid.onSurface(node) ? surface : initial, node, 0));
    DoubleSummaryStatistics seen = Arrays.stream(fields[0]).summaryStatistics();
    int[] outer = IntStream.range(0, grid.nodes()).filter(grid::onSurface).toArray();
    for (int step = 1; step <= grid.steps(); step++) {
      for (int node : outer) {
        double start = fields[3 * step - 3][node];
        double end = at(surface, node, step);
        fields[3 * step - 2][node] = start + (end - start) / 3;
        fields[3 * step - 1][node] = end - (end - start) / 3;
        fields[3 * step][node] = end;
        seen.accept(end);
      }
    }
    range = new TemperatureRange(seen.getMin(), seen.getMax());
    if (range.spanKelvin() < 1e-6 * (1 + Math.abs(range.maxCelsius()))) {
      throw new BadCase(
          "The surface stays at the block's starting temperature, so no heat flows. Check both.");
    }
  }

  private double at(TemperatureField field, int node, int step) {
    return field.celsius(
        grid.metres(node, 0), grid.metres(node, 1), grid.metres(node, 2), grid.seconds(step));
  }

  /** The latest solution after this many steps; not a copy. */
  double[] after(int steps) {
    return fields[3 * steps];
  }

  /** Solves every step; false if a sweep does not converge. */
  boolean solve(Material material) {
    AtomicBoolean failed = new AtomicBoolean();
    LineTask task =
        (line, first, sweep, plane) -> {
          double[] earlierFrom = fields[Math.max(0, sweep - 3)];
          double[] earlierTo = fields[Math.max(0, sweep - 2)];
          if (!line.solve(
              material, first, fields[sweep], fields[sweep + 1], earlierFrom, earlierTo)) {
            failed.set(true);
          }
        };
    for (int step = 0; step < grid.steps() && !failed.get(); step++) {
      sweep(step, task, 0, 1);
      sweep(step, task, 2);
    }
    return !failed.get();
  }

  /**
   * The derivative of a function F of the latest solution by each of the material's coefficients.
   *
   * @param seed adds ∂F/∂T, for the field after the given number of steps, to an array by node
   */
  double[] gradient(Material material, ObjIntConsumer<double[]> seed) {
    double[] adjoint = new double[grid.nodes()];
    double[][] byPlane =
        new double[Math.max(grid.intervals(1), grid.intervals(2))][2 * material.knots()];
    LineTask task =
        (line, first, sweep, plane) ->
            line.adjoin(material, first, fields[sweep], fields[sweep + 1], adjoint, byPlane[plane]);
    for (int step = grid.steps() - 1; step >= 0; step--) {
      seed.accept(adjoint, step + 1);
      sweep(step, task, 2);
      sweep(step, task, 1, 0);
    }
    double[] gradient = new double[2 * material.knots()];
    for (double[] part : byPlane) {
      Arrays.setAll(gradient, k -> gradient[k] + part[k]);
    }
    return gradient;
  }

  /** Shows ∂T/∂coefficient of the latest solution, by node and coefficient, after each step. */
  void tangents(Material material, ObjIntConsumer<double[][]> viewer) {
    double[][] tangents = new double[grid.nodes()][2 * material.knots()];
    LineTask task =
        (line, first, sweep, plane) ->
            line.differentiate(material, first, fields[sweep], fields[sweep + 1], tangents);
    for (int step = 0; step < grid.steps(); step++) {
      sweep(step, task, 0, 1);
      sweep(step, task, 2);
      viewer.accept(tangents, step + 1);
    }
  }

  /**
   * Visits every inner line along these axes, plane by plane. The x and y sweeps of one z plane
   * need no other plane, so they go together.
   */
  private void sweep(int step, LineTask task, int... axes) {
    int across = axes[0] == 2 ? 1 : 2;
    crew.run(
        grid.intervals(across) - 1,
        plane -> {
          for (int axis : axes) {
            Line line = new Line(grid, axis, range);
            int beside = 3 - axis - across;
            int corner = (plane + 1) * grid.stride(across);
            for (int row = 1; row < grid.intervals(beside); row++) {
              task.run(line, corner + row * grid.stride(beside), 3 * step + axis, plane);
            }
          }
        });
  }
}
