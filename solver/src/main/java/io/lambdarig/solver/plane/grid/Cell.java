package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.plane.Gauss;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A cell of 3 × 3 nodes, over which the map from ξ and η, each 0 to 1, and U are biquadratic. */
final class Cell {
  static final int NODES = 9;

  private static final Gauss RULE = new Gauss(3);

  private final Grid grid;
  private final int firstNode;

  Cell(Grid grid, int firstNode) {
    this.grid = grid;
    this.firstNode = firstNode;
  }

  int node(int index) {
    return firstNode + index % 3 + grid.along * (index / 3);
  }

  /** The parabola that is 1 at 0, ½ or 1, and 0 at the other two. */
  private static double parabola(int index, double at) {
    return index == 0
        ? (1 - at) * (1 - 2 * at)
        : index == 1 ? 4 * at * (1 - at) : at * (2 * at - 1);
  }

  private static double parabolaSlope(int index, double at) {
    return index == 0 ? 4 * at - 3 : index == 1 ? 4 - 8 * at : 4 * at - 1;
  }

  private static double shape(int index, Point local) {
    return parabola(index % 3, local.x()) * parabola(index / 3, local.y());
  }

  private static double byXi(int index, Point local) {
    return parabolaSlope(index % 3, local.x()) * parabola(index / 3, local.y());
  }

  private static double byEta(int index, Point local) {
    return parabola(index % 3, local.x()) * parabolaSlope(index / 3, local.y());
  }

  private Point combination(IntToDoubleFunction weight) {
    Point sum = new Point(0, 0);
    for (int k = 0; k < NODES; k++) {
      sum = sum.plus(grid.point(node(k)).times(weight.applyAsDouble(k)));
    }
    return sum;
  }

  /** A quantity that is known at the grid's nodes, at ξ and η. */
  double interpolate(double[] values, Point local) {
    double sum = 0;
    for (int k = 0; k < NODES; k++) {
      sum += shape(k, local) * values[node(k)];
    }
    return sum;
  }

  /**
   * ∫∇Nᵢ·∇Nⱼ dA, which in ξ and η is ∫(α·Nᵢξ·Nⱼξ − β·(Nᵢξ·Nⱼη + Nᵢη·Nⱼξ) + γ·Nᵢη·Nⱼη)/J. This weak
   * form of the transformed equation conserves heat on any grid.
   */
  double[][] conductances() {
    double[][] matrix = new double[NODES][NODES];
    int handedness = grid.handedness();
    for (int g = 0; g < NODES; g++) {
      Point local = new Point(RULE.node(g % 3), RULE.node(g / 3));
      Point xi = combination(k -> byXi(k, local));
      Point eta = combination(k -> byEta(k, local));
      double jacobian = handedness * xi.cross(eta);
      if (!(jacobian > 0)) {
        throw folded();
      }
      double weight = RULE.weight(g % 3) * RULE.weight(g / 3) / jacobian;
      Point[] gradients = new Point[NODES];
      Arrays.setAll(gradients, k -> eta.times(byXi(k, local)).minus(xi.times(byEta(k, local))));
      for (int i = 0; i < NODES; i++) {
        for (int j = 0; j < NODES; j++) {
          matrix[i][j] += weight * gradients[i].dot(gradients[j]);
        }
      }
    }
    return matrix;
  }

  private BadCase folded() {
    Point place = grid.point(node(NODES / 2));
    return new BadCase(
        ("The grid folds over itself" + (Double.isFinite(place.length()) ? " near " + place : ""))
            + ". Put mesh.corners at the body's sharpest outward corners, round its inward ones"
            + " with arcs, or change mesh.cells.");
  }

  /** Whether a point is near enough to be worth {@link #locate}. */
  boolean mayHold(Point point) {
    Point middle = grid.point(node(NODES / 2));
    return IntStream.range(0, NODES)
        .anyMatch(k -> 1.5 * grid.point(node(k)).distance(middle) > point.distance(middle));
  }

  /** The ξ and η of a point, by Newton's method; beyond 0 to 1, or NaN, for one outside. */
  Point locate(Point point) {
    Point local = new Point(0.5, 0.5);
    double missed = Double.NaN;
    for (int iteration = 0; iteration < 30; iteration++) {
      Point at = local;
      Point miss = point.minus(combination(k -> shape(k, at)));
      Point xi = combination(k -> byXi(k, at));
      Point eta = combination(k -> byEta(k, at));
      local = at.plus(new Point(miss.cross(eta), xi.cross(miss)).times(1 / xi.cross(eta)));
      missed = miss.length() / (xi.length() + eta.length());
    }
    return missed < 1e-6 ? local : new Point(Double.NaN, Double.NaN);
  }
}
