package io.lambdarig.solver.plane;

import io.lambdarig.solver.internal.math.Legendre;

/** Gauss–Legendre quadrature on 0 to 1, and the Lagrange polynomials on any nodes. */
public final class Gauss {
  private final double[] nodes;
  private final double[] weights;

  /** The rule with this many points, which is exact to degree 2·points − 1. */
  public Gauss(int points) {
    nodes = new double[points];
    weights = new double[points];
    for (int k = 0; k < points; k++) {
      double x = -Math.cos(Math.PI * (k + 0.75) / (points + 0.5));
      double slope = 1;
      for (int newton = 0; newton < 8; newton++) {
        double legendre = Legendre.at(points, (1 + x) / 2);
        double below = Legendre.at(points - 1, (1 + x) / 2);
        slope = points * (x * legendre - below) / (x * x - 1);
        x -= legendre / slope;
      }
      nodes[k] = (1 + x) / 2;
      weights[k] = 1 / ((1 - x * x) * slope * slope);
    }
  }

  public int size() {
    return nodes.length;
  }

  public double node(int index) {
    return nodes[index];
  }

  public double weight(int index) {
    return weights[index];
  }

  /** The polynomial that is 1 at this node and 0 at the others. */
  public double cardinal(int index, double at) {
    double product = 1;
    for (int other = 0; other < nodes.length; other++) {
      product *= other == index ? 1 : (at - nodes[other]) / (nodes[index] - nodes[other]);
    }
    return product;
  }
}
