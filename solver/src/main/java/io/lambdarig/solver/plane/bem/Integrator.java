package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Gauss;
import io.lambdarig.solver.plane.Point;
import java.util.ArrayList;
import java.util.List;

/** Integrates the fundamental solution over the elements, halving those that are near the point. */
final class Integrator {
  private static final Gauss RULE = new Gauss(8);

  /** With its middle this many of its lengths away, a piece is integrated to about 1e-11. */
  private static final double FAR = 1.5;

  /** The piece that holds the point is dropped once it is this fraction of the body's size. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Boundary boundary;
  private final int order;
  private final List<Piece> wholeElements = new ArrayList<>();

  /** R of ln(R/r). Above the body's size, it keeps the matrix regular at every scale. */
  private final double reachMetres;

  Integrator(Boundary boundary) {
    this.boundary = boundary;
    order = boundary.nodesOfElement.size();
    reachMetres = 2 * boundary.outline.sizeMetres();
    boundary.elements.forEach(element -> wholeElements.add(new Piece(element, 0, 1)));
  }

  Influence on(Point point) {
    Influence influence = new Influence(boundary.nodes());
    // Far from the origin, rounding sets a coarser limit than the body's size does.
    double shortest = NEGLIGIBLE * (reachMetres + point.length());
    for (int e = 0; e < wholeElements.size(); e++) {
      wholeElements.get(e).addTo(influence, e * order, point, shortest);
    }
    return influence;
  }

  /** Part of an element, with its quadrature points. */
  private final class Piece {
    private final Boundary.Element element;
    private final double from;
    private final double to;
    private final double lengthMetres;
    private final Point middle;
    private final Point[] points = new Point[RULE.size()];
    private final Point[] tangents = new Point[RULE.size()];

    /** For each point and node: the rule's weight times the node's polynomial, over 2π. */
    private final double[] weights = new double[RULE.size() * order];

    Piece(Boundary.Element element, double from, double to) {
      this.element = element;
      this.from = from;
      this.to = to;
      lengthMetres = element.lengthMetres() * (to - from);
      middle = element.shape().at(element.share((from + to) / 2));
    }

    void addTo(Influence influence, int firstNode, Point source, double shortest) {
      if (middle.distance(source) >= FAR * lengthMetres) {
        integrate(influence, firstNode, source);
      } else if (lengthMetres > shortest) {
        new Piece(element, from, (from + to) / 2).addTo(influence, firstNode, source, shortest);
        new Piece(element, (from + to) / 2, to).addTo(influence, firstNode, source, shortest);
      }
    }

    private void integrate(Influence influence, int firstNode, Point source) {
      if (points[0] == null) {
        placePoints();
      }
      for (int g = 0; g < points.length; g++) {
        Point r = points[g].minus(source);
        double square = r.dot(r);
        double potential = Math.log(reachMetres * reachMetres / square) / 2;
        double normalSlope = element.outward() * tangents[g].cross(r) / square;
        for (int k = 0; k < order; k++) {
          influence.ofSlope[firstNode + k] += weights[g * order + k] * potential;
          influence.ofValue[firstNode + k] += weights[g * order + k] * normalSlope;
        }
      }
    }

    private void placePoints() {
      for (int g = 0; g < points.length; g++) {
        double local = from + (to - from) * RULE.node(g);
        points[g] = element.shape().at(element.share(local));
        tangents[g] = element.shape().tangent(element.share(local));
        double weight = RULE.weight(g) * lengthMetres / (2 * Math.PI);
        for (int k = 0; k < order; k++) {
          weights[g * order + k] = weight * boundary.nodesOfElement.cardinal(k, local);
        }
      }
    }
  }
}
