package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Evenly spaced nodes in a block, and the steps of a run. Axes 0, 1 and 2 are x, y and z. */
public final class Grid {
  private final double[] sizeMetres;
  private final int[] intervals;
  private final double startSeconds;
  private final double durationSeconds;
  private final int steps;

  /** How unevenly the steps lie: the time's share goes with u·(1 − grading + grading·u). */
  private final double grading;

  public Grid(
      double[] sizeMetres,
      int[] intervals,
      double startSeconds,
      double durationSeconds,
      int steps) {
    this(sizeMetres, intervals, startSeconds, durationSeconds, steps, 0);
  }

  private Grid(
      double[] sizeMetres,
      int[] intervals,
      double startSeconds,
      double durationSeconds,
      int steps,
      double grading) {
    if (!(sizeMetres.length == 3
        && intervals.length == 3
        && Arrays.stream(sizeMetres).allMatch(size -> size > 0)
        && Arrays.stream(intervals).allMatch(count -> count >= 2)
        && durationSeconds > 0
        && steps > 0)) {
      throw new IllegalArgumentException(
          "Give three positive sizes, 2 intervals or more along each, and a time step at least.");
    }
    this.sizeMetres = sizeMetres.clone();
    this.intervals = intervals.clone();
    this.startSeconds = startSeconds;
    this.durationSeconds = durationSeconds;
    this.steps = steps;
    this.grading = grading;
  }

  double sizeMetres(int axis) {
    return sizeMetres[axis];
  }

  public int intervals(int axis) {
    return intervals[axis];
  }

  public int steps() {
    return steps;
  }

  /** The time after this many steps. */
  public double seconds(double step) {
    return startSeconds + durationSeconds * step / steps * (1 - grading + grading * step / steps);
  }

  /** The nodes' coordinates along an axis. */
  public double[] metres(int axis) {
    double[] metres = new double[intervals[axis] + 1];
    Arrays.setAll(metres, index -> sizeMetres[axis] * ((double) index / intervals[axis]));
    return metres;
  }

  /** x, y and z of each inner node in turn. */
  public double[] innerNodesMetres() {
    int[] inner = IntStream.range(0, nodes()).filter(node -> !onSurface(node)).toArray();
    double[] xyz = new double[3 * inner.length];
    Arrays.setAll(xyz, k -> metres(inner[k / 3], k % 3));
    return xyz;
  }

  /** The same block and times, with each axis's intervals changed and with so many steps. */
  Grid with(IntUnaryOperator change, int otherSteps) {
    int[] changed = Arrays.stream(intervals).map(change).toArray();
    return new Grid(sizeMetres, changed, startSeconds, durationSeconds, otherSteps, grading);
  }

  /** With steps that grow from a tenth of their mean to nearly twice it. */
  Grid graded() {
    return new Grid(sizeMetres, intervals, startSeconds, durationSeconds, steps, 0.9);
  }

  /** A time, in steps from the start. */
  double stepsTo(double seconds) {
    double share = (seconds - startSeconds) / durationSeconds;
    double even = 1 - grading;
    double near = steps * 2 * share / (even + Math.sqrt(even * even + 4 * grading * share));
    int step = Math.max(0, Math.min(steps - 1, (int) near));
    return grading == 0 ? near : step + (seconds - seconds(step)) / stepSeconds(step);
  }

  /** As {@link #nodes}, for a grid that may be far too large to build. */
  double manyNodes() {
    return (intervals[0] + 1.0) * (intervals[1] + 1.0) * (intervals[2] + 1.0);
  }

  double durationSeconds() {
    return durationSeconds;
  }

  /** The length of the step that follows this many. */
  double stepSeconds(int step) {
    return durationSeconds / steps * (1 - grading + grading * (2 * step + 1.0) / steps);
  }

  double spacingMetres(int axis) {
    return sizeMetres[axis] / intervals[axis];
  }

  /** How far apart neighbours along an axis are in the numbering, which has x fastest. */
  int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * (intervals[axis - 1] + 1);
  }

  int nodes() {
    return stride(3);
  }

  double metres(int node, int axis) {
    return sizeMetres[axis] * ((double) index(node, axis) / intervals[axis]);
  }

  private boolean onSurface(int node) {
    return index(node, 0) % intervals[0] == 0
        || index(node, 1) % intervals[1] == 0
        || index(node, 2) % intervals[2] == 0;
  }

  int index(int node, int axis) {
    return node / stride(axis) % (intervals[axis] + 1);
  }
}
