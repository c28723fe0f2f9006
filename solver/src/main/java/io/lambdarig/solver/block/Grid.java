package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Evenly spaced nodes in a block and evenly spaced times. Axes 0, 1 and 2 are x, y and z. */
public final class Grid {
  private final double[] sizeMetres;
  private final int[] intervals;
  private final double startSeconds;
  private final double durationSeconds;
  private final int steps;

  public Grid(
      double[] sizeMetres,
      int[] intervals,
      double startSeconds,
      double durationSeconds,
      int steps) {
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
    return startSeconds + durationSeconds * step / steps;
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

  /** With half the intervals and half the steps, as far as it can have. */
  Grid halved() {
    int[] half = Arrays.stream(intervals).map(count -> Math.max(2, count / 2)).toArray();
    return new Grid(sizeMetres, half, startSeconds, durationSeconds, Math.max(1, steps / 2));
  }

  double stepSeconds() {
    return durationSeconds / steps;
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

  boolean onSurface(int node) {
    return index(node, 0) % intervals[0] == 0
        || index(node, 1) % intervals[1] == 0
        || index(node, 2) % intervals[2] == 0;
  }

  private int index(int node, int axis) {
    return node / stride(axis) % (intervals[axis] + 1);
  }
}
