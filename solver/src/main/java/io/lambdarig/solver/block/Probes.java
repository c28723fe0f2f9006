package io.lambdarig.solver.block;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cubic interpolation from a grid's nodes to some points. A point on a node costs one term. */
final class Probes {
  /** A place this near to a node or a step, as a share of their spacing, is on it. */
  private static final double ON_IT = 1e-9;

  private record Term(int node, double weight) {}

  /** Where each point's terms begin, and then where the last one's end. */
  private final int[] starts;

  private final int[] nodes;
  private final double[] weights;

  Probes(Grid grid, double[] xyzMetres) {
    this(grid, xyzMetres, -1);
  }

  /** Probes that read the gradient along one axis, in K/m. */
  static Probes ofGradient(Grid grid, double[] xyzMetres, int axis) {
    return new Probes(grid, xyzMetres, axis);
  }

  private Probes(Grid grid, double[] xyzMetres, int gradientAxis) {
    starts = new int[xyzMetres.length / 3 + 1];
    IntStream.Builder allNodes = IntStream.builder();
    DoubleStream.Builder allWeights = DoubleStream.builder();
    for (int point = 0; point < starts.length - 1; point++) {
      List<Term> terms = List.of(new Term(0, 1));
      for (int axis = 0; axis < 3; axis++) {
        terms = spreadAlong(terms, grid, axis, xyzMetres[3 * point + axis], axis == gradientAxis);
      }
      for (Term term : terms) {
        allNodes.add(term.node);
        allWeights.add(term.weight);
      }
      starts[point + 1] = starts[point] + terms.size();
    }
    nodes = allNodes.build().toArray();
    weights = allWeights.build().toArray();
  }

  /** Each term, times Lagrange's weights for the four nearest nodes, or their slopes. */
  private static List<Term> spreadAlong(
      List<Term> terms, Grid grid, int axis, double metres, boolean gradient) {
    int intervals = grid.intervals(axis);
    double at = snapped(metres / grid.spacingMetres(axis), intervals);
    int first = Math.max(0, Math.min(intervals - 3, (int) at - 1));
    int last = Math.min(intervals, first + 3);
    List<Term> spread = new ArrayList<>();
    for (int index = first; index <= last; index++) {
      double weight = 1;
      double slope = 0;
      for (int other = first; other <= last; other++) {
        if (other != index) {
          slope = (slope * (at - other) + weight) / (index - other);
          weight *= (at - other) / (index - other);
        }
      }
      weight = gradient ? slope / grid.spacingMetres(axis) : weight;
      for (int k = 0; weight != 0 && k < terms.size(); k++) {
        Term term = terms.get(k);
        spread.add(new Term(term.node + index * grid.stride(axis), term.weight * weight));
      }
    }
    return spread;
  }

  /** A position from 0 to {@code most}, made whole if only rounding keeps it from being so. */
  static double snapped(double position, int most) {
    if (!(position > -0.01 && position < most + 0.01)) { // Large times are rounded coarsely.
      throw new IllegalArgumentException("Give readings inside the block and the grid's times.");
    }
    double inside = Math.max(0, Math.min(most, position));
    return Math.abs(inside - Math.rint(inside)) < ON_IT ? Math.rint(inside) : inside;
  }

  double read(int point, double[] field) {
    double sum = 0;
    for (int k = starts[point]; k < starts[point + 1]; k++) {
      sum += weights[k] * field[nodes[k]];
    }
    return sum;
  }

  /** The transpose of reading: adds an amount at a point to a field. */
  void spread(int point, double amount, double[] field) {
    for (int k = starts[point]; k < starts[point + 1]; k++) {
      field[nodes[k]] += weights[k] * amount;
    }
  }

  /** Adds a multiple of a point's reading of several fields, which are given by node. */
  void addReadings(int point, double multiple, double[][] fields, double[] into) {
    for (int k = starts[point]; k < starts[point + 1]; k++) {
      double[] atNode = fields[nodes[k]];
      for (int field = 0; field < into.length; field++) {
        into[field] += multiple * weights[k] * atNode[field];
      }
    }
  }
}
