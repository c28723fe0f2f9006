package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Evenly spaced nodes in a block, and the steps of a run. Axes 0, 1 and 2 are x, y and z. */
public final class Grid {
  private final double[] sizeMetres;
  private final int[] intervals;
  private final double startSeconds;
  private final Clock clock;

  public Grid(
      double[] sizeMetres,
      int[] intervals,
      double startSeconds,
      double durationSeconds,
      int steps) {
    this(sizeMetres, intervals, startSeconds, new Clock(durationSeconds, steps));
  }

  private Grid(double[] sizeMetres, int[] intervals, double startSeconds, Clock clock) {
    if (!(sizeMetres.length == 3
        && intervals.length == 3
        && Arrays.stream(sizeMetres).allMatch(size -> size > 0)
        && Arrays.stream(intervals).allMatch(count -> count >= 2)
        && clock.durationSeconds() > 0
        && clock.steps() > 0)) {
      throw new IllegalArgumentException(
          "Give three positive sizes, 2 intervals or more along each, and a time step at least.");
    }
    this.sizeMetres = sizeMetres.clone();
    this.intervals = intervals.clone();
    this.startSeconds = startSeconds;
    this.clock = clock;
  }

  double sizeMetres(int axis) {
    return sizeMetres[axis];
  }

  public int intervals(int axis) {
    return intervals[axis];
  }

  public int steps() {
    return clock.steps();
  }

  /** The time after this many steps. */
  public double seconds(double step) {
    return startSeconds + clock.seconds(step);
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
    return new Grid(sizeMetres, changed, startSeconds, clock.with(otherSteps));
  }

  /** With steps that begin afresh at these times, if there are steps enough. */
  public Grid restartingAt(double... seconds) {
    Clock cut = clock.restartingAt(Arrays.stream(seconds).map(time -> time - startSeconds));
    return new Grid(sizeMetres, intervals, startSeconds, cut);
  }

  /** With steps that grow from a tenth of their mean to nearly twice it. */
  Grid graded() {
    return new Grid(sizeMetres, intervals, startSeconds, clock.graded());
  }

  /** A time, in steps from the start. */
  double stepsTo(double seconds) {
    return clock.stepsTo(seconds - startSeconds);
  }

  /** As {@link #nodes}, for a grid that may be far too large to build. */
  double manyNodes() {
    return (intervals[0] + 1.0) * (intervals[1] + 1.0) * (intervals[2] + 1.0);
  }

  double durationSeconds() {
    return clock.durationSeconds();
  }

  /** The length of the step that follows this many. */
  double stepSeconds(int step) {
    return clock.stepSeconds(step);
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
