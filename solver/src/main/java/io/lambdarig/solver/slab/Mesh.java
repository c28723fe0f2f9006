package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * Spectral elements on 0 ≤ ξ ≤ 1. The nodes are each element's Gauss–Lobatto points, which also
 * serve for quadrature, so the mass matrix is diagonal and a nonlinear property is needed at the
 * nodes only.
 */
final class Mesh {
  static final int DEGREE = 5;

  /** The nodes of one element, both ends included. */
  static final int ELEMENT_NODES = DEGREE + 1;

  private static final double INNER = Math.sqrt(1.0 / 3 - 2 * Math.sqrt(7) / 21);
  private static final double OUTER = Math.sqrt(1.0 / 3 + 2 * Math.sqrt(7) / 21);
  private static final double[] POINTS = {-1, -OUTER, -INNER, INNER, OUTER, 1};
  private static final double INNER_WEIGHT = (14 + Math.sqrt(7)) / 30;
  private static final double OUTER_WEIGHT = (14 - Math.sqrt(7)) / 30;
  private static final double[] WEIGHTS = {
    1.0 / 15, OUTER_WEIGHT, INNER_WEIGHT, INNER_WEIGHT, OUTER_WEIGHT, 1.0 / 15
  };

  /** φⱼ′ at each point of the element from −1 to 1. */
  private static final double[][] SLOPES = slopesAtPoints();

  final int nodes;

  /** Each node's share of the length. */
  final double[] mass;

  /** ξ at each node. */
  final double[] positions;

  private final double[] halfWidthReciprocals;

  private final double[] edges;

  Mesh(Resolution resolution) {
    edges = edges(resolution);
    nodes = (edges.length - 1) * DEGREE + 1;
    mass = new double[nodes];
    positions = new double[nodes];
    halfWidthReciprocals = new double[edges.length - 1];
    for (int element = 0; element < edges.length - 1; element++) {
      double half = (edges[element + 1] - edges[element]) / 2;
      halfWidthReciprocals[element] = 1 / half;
      for (int i = 0; i <= DEGREE; i++) {
        mass[element * DEGREE + i] += half * WEIGHTS[i];
        positions[element * DEGREE + i] = edges[element] + half * (1 + POINTS[i]);
      }
    }
  }

  int elements() {
    return halfWidthReciprocals.length;
  }

  /** Overwrites {@code triangle} with ∫κ·φᵢ′·φⱼ′ dξ for j ≤ i, row by row; κ is given by node. */
  void stiffness(int element, double[] kappa, double[] triangle) {
    Arrays.fill(triangle, 0);
    for (int point = 0; point <= DEGREE; point++) {
      double[] slopes = SLOPES[point];
      double weight =
          WEIGHTS[point] * halfWidthReciprocals[element] * kappa[element * DEGREE + point];
      int at = 0;
      for (int i = 0; i <= DEGREE; i++) {
        for (int j = 0; j <= i; j++) {
          triangle[at++] += weight * slopes[i] * slopes[j];
        }
      }
    }
  }

  /**
   * Overwrites {@code values} and {@code slopes} with the weights that give a field and its
   * derivative by ξ at a point.
   *
   * @return the first of the {@link #ELEMENT_NODES} nodes that they apply to
   */
  int interpolate(double position, double[] values, double[] slopes) {
    int element = 0;
    while (element < edges.length - 2 && position > edges[element + 1]) {
      element++;
    }
    double half = (edges[element + 1] - edges[element]) / 2;
    lagrange((position - edges[element]) / half - 1, values, slopes);
    for (int i = 0; i <= DEGREE; i++) {
      slopes[i] /= half;
    }
    return element * DEGREE;
  }

  private static void lagrange(double point, double[] values, double[] slopes) {
    for (int i = 0; i <= DEGREE; i++) {
      double value = 1;
      double slope = 0;
      double scale = 1;
      for (int j = 0; j <= DEGREE; j++) {
        if (j != i) {
          slope = slope * (point - POINTS[j]) + value;
          value *= point - POINTS[j];
          scale *= POINTS[i] - POINTS[j];
        }
      }
      values[i] = value / scale;
      slopes[i] = slope / scale;
    }
  }

  private static double[][] slopesAtPoints() {
    double[][] slopes = new double[ELEMENT_NODES][ELEMENT_NODES];
    for (int point = 0; point <= DEGREE; point++) {
      lagrange(POINTS[point], new double[ELEMENT_NODES], slopes[point]);
    }
    return slopes;
  }

  private static double[] edges(Resolution resolution) {
    int front = resolution.refined(resolution.frontElements());
    int back = resolution.refined(resolution.backElements());
    double growth = Math.pow(Resolution.GROWTH, Math.scalb(1.0, -resolution.level()));
    double frontShare = back == 0 ? 1 : 0.5;
    double[] edges = new double[front + back + 1];
    Arrays.setAll(
        edges,
        edge ->
            edge <= front
                ? frontShare * graded(edge, front, growth)
                : 1 - 0.5 * graded(front + back - edge, back, growth));
    return edges;
  }

  private static double graded(int edge, int elements, double growth) {
    return (Math.pow(growth, edge) - 1) / (Math.pow(growth, elements) - 1);
  }
}
