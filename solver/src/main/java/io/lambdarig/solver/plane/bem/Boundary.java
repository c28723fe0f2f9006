package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Gauss;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Shape;
import io.lambdarig.solver.result.BadCase;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The outline cut into elements that keep its exact shape. Each has its own nodes, at its Gauss
 * points, so that nothing is asked of a corner, where the normal and the flux may jump.
 */
final class Boundary {
  /**
   * A stretch of an edge between two shares.
   *
   * @param segment the index of its unknown flux, or −1
   * @param outward 1 if the outward normal is on the right of the tangent, else −1
   */
  record Element(int edge, Shape shape, double from, double to, int segment, int outward) {
    /** The edge's share at a place from 0 to 1 within the element. */
    double share(double local) {
      return from + local * (to - from);
    }

    double lengthMetres() {
      return shape.lengthMetres() * (to - from);
    }
  }

  final Outline outline;
  final List<Element> elements = new ArrayList<>();
  final Gauss nodesOfElement;

  /** The mesh that is asked for or, to estimate its error, one with half as many elements. */
  Boundary(Outline outline, Resolution resolution, boolean halved) {
    this.outline = outline;
    nodesOfElement = new Gauss(resolution.degree() + 1);
    List<Edge> edges = outline.edges();
    double perimeter = edges.stream().mapToDouble(edge -> edge.shape().lengthMetres()).sum();
    int allParts = edges.stream().mapToInt(Boundary::parts).sum();
    int[] counts = new int[edges.size()];
    double nodes = 0;
    for (int e = 0; e < counts.length; e++) {
      Shape shape = edges.get(e).shape();
      int parts = parts(edges.get(e));
      // Half by length and half evenly, because the field varies fastest near short edges.
      double portion = (shape.lengthMetres() / parts / perimeter + 1.0 / allParts) / 2;
      double quarters = Math.abs(shape.turnRadians()) / parts / (Math.PI / 2);
      int pairs = (int) Math.round(Math.max(portion * resolution.elements() / 2, quarters));
      counts[e] = Math.max(1, pairs) * (halved ? 1 : 2);
      nodes += (double) counts[e] * parts * nodesOfElement.size();
    }
    // Two dense matrices and the factors of one, with a quarter as much for the halved mesh.
    BadCase.unlessItFits(
        30 * nodes * nodes, "A boundary of " + (long) nodes + " nodes", "mesh.elements");
    int segments = 0;
    for (int e = 0; e < counts.length; e++) {
      boolean unknown = edges.get(e).condition() instanceof Condition.UnknownFlux;
      for (int part = 0; part < parts(edges.get(e)); part++) {
        divide(e, part, counts[e], unknown ? segments++ : -1);
      }
    }
  }

  /** How many unknown fluxes an edge has. */
  static int segments(Edge edge) {
    return edge.condition() instanceof Condition.UnknownFlux flux ? flux.segments() : 0;
  }

  /** Whether it is a whole circle. */
  static boolean isRing(Edge edge) {
    return Math.abs(edge.shape().turnRadians()) == 2 * Math.PI;
  }

  private static int parts(Edge edge) {
    return Math.max(1, segments(edge));
  }

  /** Elements crowd towards the ends of a part, where the field may be singular. */
  private void divide(int index, int part, int count, int segment) {
    Edge edge = outline.edges().get(index);
    int parts = parts(edge);
    boolean endless = parts == 1 && isRing(edge);
    int outward = outline.bodyIsLeftOf(edge) ? 1 : -1;
    double from = (double) part / parts;
    for (int k = 1; k <= count; k++) {
      double even = (double) k / count;
      double to = (part + (endless ? even : (1 - Math.cos(Math.PI * even)) / 2)) / parts;
      elements.add(new Element(index, edge.shape(), from, to, segment, outward));
      from = to;
    }
  }

  String summary() {
    return "The outline has " + elements.size() + " elements and " + nodes() + " nodes.";
  }

  int nodes() {
    return elements.size() * nodesOfElement.size();
  }

  Element element(int node) {
    return elements.get(node / nodesOfElement.size());
  }

  Condition condition(int node) {
    return outline.edges().get(element(node).edge).condition();
  }

  double share(int node) {
    return element(node).share(nodesOfElement.node(node % nodesOfElement.size()));
  }

  Point point(int node) {
    return element(node).shape.at(share(node));
  }

  /** The length that a node stands for in an integral along the boundary. */
  double lengthMetres(int node) {
    return element(node).lengthMetres() * nodesOfElement.weight(node % nodesOfElement.size());
  }

  /** A value for each node. */
  double[] map(IntToDoubleFunction ofNode) {
    return IntStream.range(0, nodes()).mapToDouble(ofNode).toArray();
  }

  /** The integral along each edge of a quantity that is known at the nodes. */
  double[] alongEdges(IntToDoubleFunction ofNode) {
    double[] sums = new double[outline.edges().size()];
    for (int node = 0; node < nodes(); node++) {
      sums[element(node).edge] += lengthMetres(node) * ofNode.applyAsDouble(node);
    }
    return sums;
  }
}
