package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * c(T)·∂T/∂t = div(λ(T)·grad T) in a block, by the locally one-dimensional scheme: a step is three
 * implicit sweeps, along x, y and z, each over the whole τ. A sweep brings in the heat of its own
 * two faces, so held faces advance in each sweep by its share of them: by thirds if all are held.
 *
 * <p>The field after every sweep is kept, for the adjoint. Planes are swept in parallel and summed
 * in order, so no result depends on the number of threads.
 */
final class Conduction {
  /** No flux may take a field beyond this. */
  private static final TemperatureRange PHYSICAL =
      new TemperatureRange(Physics.ABSOLUTE_ZERO_CELSIUS, 1e5);

  /** Work on the line that begins at one node. */
  @FunctionalInterface
  private interface LineTask {
    void run(Line line, int first, int sweep, int plane);
  }

  final Grid grid;
  final Crew crew;

  /** Where the factor on c is among the material's extras, or −1 if c has none. */
  final int capacityScaleIndex;

  /** Of the start and the held faces. */
  final TemperatureRange imposed;

  /** What no field can leave. Without a flux it obeys the maximum principle. */
  final TemperatureRange possible;

  private final Map<Integer, FreeFace> freeFaces = new HashMap<>();

  /** At the start and after each sweep. Held nodes are set once. */
  private final double[][] fields;

  Conduction(Grid even, Surroundings surroundings, Crew crew) {
    // A free face first warms with the root of the time, which only short steps can follow.
    grid = surroundings.exchanges().isEmpty() ? even : even.graded();
    this.crew = crew;
    capacityScaleIndex =
        surroundings.extras().stream().map(Extra::kind).toList().indexOf(Extra.Kind.CAPACITY_SCALE);
    surroundings
        .exchanges()
        .forEach(
            (face, exchange) ->
                freeFaces.put(face, new FreeFace(grid, face, exchange, surroundings.extras())));
    fields = new double[3 * grid.steps() + 1][grid.nodes()];
    DoubleSummaryStatistics seen = impose(surroundings);
    imposed = new TemperatureRange(seen.getMin(), seen.getMax());
    freeFaces.values().forEach(face -> seen.combine(face.ambients));
    possible =
        freeFaces.values().stream().anyMatch(FreeFace::isHeated)
            ? PHYSICAL.including(imposed)
            : new TemperatureRange(seen.getMin(), seen.getMax());
  }

  /** Refuses surroundings in which nothing would happen. */
  void requireFlow() {
    if (isFlat(possible)) {
      throw new BadCase(
          "The faces are insulated or stay at the block's starting temperature, so no heat flows."
              + " Check both.");
    }
  }

  static boolean isFlat(TemperatureRange range) {
    return range.spanKelvin() < 1e-6 * (1 + Math.abs(range.maxCelsius()));
  }

  private DoubleSummaryStatistics impose(Surroundings surroundings) {
    TemperatureField surface = surroundings.surface();
    Arrays.setAll(fields[0], node -> at(isHeld(node) ? surface : surroundings.initial(), node, 0));
    DoubleSummaryStatistics seen = Arrays.stream(fields[0]).summaryStatistics();
    int[] held = IntStream.range(0, grid.nodes()).filter(this::isHeld).toArray();
    double first = heldAmong(2) / heldAmong(Box.FACES);
    double second = heldAmong(4) / heldAmong(Box.FACES);
    for (int step = 1; step <= grid.steps(); step++) {
      for (int node : held) {
        double start = fields[3 * step - 3][node];
        double end = at(surface, node, step);
        fields[3 * step - 2][node] = start + (end - start) * first;
        fields[3 * step - 1][node] = end - (end - start) * (1 - second);
        fields[3 * step][node] = end;
        seen.accept(end);
      }
    }
    return seen;
  }

  /** How many of the first faces are held. */
  private double heldAmong(int faces) {
    return (double) IntStream.range(0, faces).filter(face -> freeFace(face) == null).count();
  }

  private boolean isHeld(int node) {
    for (int axis = 0; axis < 3; axis++) {
      int index = grid.index(node, axis);
      if (index < firstFree(axis) || index > lastFree(axis)) {
        return true;
      }
    }
    return false;
  }

  private int firstFree(int axis) {
    return freeFace(2 * axis) == null ? 1 : 0;
  }

  private int lastFree(int axis) {
    return grid.intervals(axis) - (freeFace(2 * axis + 1) == null ? 1 : 0);
  }

  /** Null for a held one. */
  @Nullable FreeFace freeFace(int face) {
    return freeFaces.get(face);
  }

  private double at(TemperatureField field, int node, int step) {
    return field.celsius(
        grid.metres(node, 0), grid.metres(node, 1), grid.metres(node, 2), grid.seconds(step));
  }

  /** The latest solution after this many steps; not a copy. */
  double[] after(int steps) {
    return fields[3 * steps];
  }

  /** The latest solution at any place and time, as a sensor would read it. */
  TemperatureField solution() {
    return (x, y, z, seconds) -> {
      Probes probe = new Probes(grid, new double[] {x, y, z});
      double position = grid.stepsTo(seconds);
      int step = Math.min(grid.steps() - 1, (int) position);
      double earlier = probe.read(0, after(step));
      return earlier + (position - step) * (probe.read(0, after(step + 1)) - earlier);
    };
  }

  /** The coldest and the hottest that the latest solution gets. */
  TemperatureRange reached() {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (int step = 0; step <= grid.steps(); step++) {
      seen.combine(Arrays.stream(after(step)).summaryStatistics());
    }
    return new TemperatureRange(seen.getMin(), seen.getMax());
  }

  /** Solves every step; false if a sweep does not converge. */
  boolean solve(Material material) {
    AtomicBoolean failed = new AtomicBoolean();
    LineTask task =
        (line, first, sweep, plane) -> {
          if (!failed.get() && !line.solve(first, sweep, fields)) {
            failed.set(true);
          }
        };
    for (int step = 0; step < grid.steps() && !failed.get(); step++) {
      sweep(material, step, task, 0, 1);
      sweep(material, step, task, 2);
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
        new double[Math.max(grid.intervals(1), grid.intervals(2)) + 1][material.coefficients()];
    LineTask task =
        (line, first, sweep, plane) -> line.adjoin(first, sweep, fields, adjoint, byPlane[plane]);
    for (int step = grid.steps() - 1; step >= 0; step--) {
      seed.accept(adjoint, step + 1);
      sweep(material, step, task, 2);
      sweep(material, step, task, 1, 0);
    }
    double[] gradient = new double[material.coefficients()];
    for (double[] part : byPlane) {
      Arrays.setAll(gradient, k -> gradient[k] + part[k]);
    }
    return gradient;
  }

  /** Shows ∂T/∂coefficient of the latest solution, by node and coefficient, after each step. */
  void tangents(Material material, ObjIntConsumer<double[][]> viewer) {
    double[][] tangents = new double[grid.nodes()][material.coefficients()];
    LineTask task =
        (line, first, sweep, plane) -> line.differentiate(first, sweep, fields, tangents);
    for (int step = 0; step < grid.steps(); step++) {
      sweep(material, step, task, 0, 1);
      sweep(material, step, task, 2);
      viewer.accept(tangents, step + 1);
    }
  }

  /**
   * Visits every line along these axes that is not on a held face, plane by plane. The x and y
   * sweeps of one z plane need no other plane, so they go together.
   */
  private void sweep(Material material, int step, LineTask task, int... axes) {

    int across = axes[0] == 2 ? 1 : 2;
    int firstPlane = firstFree(across);
    crew.run(
        lastFree(across) - firstPlane + 1,
        plane -> {
          for (int axis : axes) {
            Line line = new Line(this, material, step, axis);
            int beside = 3 - axis - across;
            int corner = (plane + firstPlane) * grid.stride(across);
            int stride = grid.stride(beside);
            for (int row = firstFree(beside), end = lastFree(beside); row <= end; row++) {
              task.run(line, corner + row * stride, 3 * step + axis, plane);
            }
          }
        });
  }
}
