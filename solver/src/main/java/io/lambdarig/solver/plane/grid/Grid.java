package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Shape;
import io.lambdarig.solver.result.BadCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The nodes of a body-fitted grid, numbered with the first index fastest. A cell has 3 × 3 of them,
 * so its sides follow an arc to third order.
 */
final class Grid {
  /** One cell's side on the outline: a stretch of an edge, and its three nodes in order. */
  record Rim(int edge, double from, double to, List<Integer> nodes) {
    double share(int node) {
      return from + (to - from) * node / 2;
    }
  }

  /** The sparse factor, the matrices and the work arrays, with the coarse grid's as well. */
  private static final double BYTES_PER_NODE = 3000;

  final Outline outline;
  final int along;
  final int across;
  final double[] x;
  final double[] y;
  final List<Rim> rims = new ArrayList<>();

  /** The grid that is asked for or, to estimate its error, one with half as many cells each way. */
  Grid(Outline outline, Layout layout, boolean halved) {
    this.outline = outline;
    List<List<Integer>> sides = sides(outline, layout.corners());
    int[] cells = {layout.cellsAlong(), layout.cellsAcross()};
    BadCase.unlessItFits(
        BYTES_PER_NODE * (2.0 * cells[0] + 1) * (2.0 * cells[1] + 1),
        "A grid of " + cells[0] + " × " + cells[1] + " cells",
        "mesh.cells");
    for (int way = 0; way < 2; way++) {
      int edges = Math.max(sides.get(way).size(), sides.get(way + 2).size());
      if (cells[way] < 2 * edges) {
        throw new BadCase(
            ("A side of the grid has " + edges + " edges but only " + cells[way] + " cells. ")
                + ("Raise mesh.cells to at least " + 2 * edges + "."));
      }
      cells[way] /= halved ? 2 : 1;
    }
    along = 2 * cells[0] + 1;
    across = 2 * cells[1] + 1;
    x = new double[along * across];
    y = new double[along * across];
    int[] strides = {1, along, -1, -along};
    int node = 0;
    for (int side = 0; side < 4; side++) {
      node = lay(sides.get(side), cells[side % 2], node, strides[side]);
    }
    Winslow.fill(this);
  }

  /** The edges of each side, by their indices. */
  private static List<List<Integer>> sides(Outline outline, List<String> corners) {
    List<String> names = outline.edges().stream().map(Edge::name).toList();
    if (outline.hasHoles()) {
      throw new BadCase(
          "A body-fitted grid cannot have a hole. Cut the body open along a line of symmetry, and"
              + " make the cut an insulated edge.");
    }
    List<String> starts = corners.isEmpty() ? names : corners;
    if (starts.size() != 4 || Set.copyOf(starts).size() != 4 || !names.containsAll(starts)) {
      throw new BadCase(
          names.size() < 4
              ? "A grid has four sides, but the outline has fewer edges. Split an edge in two."
              : "A grid has four sides. Name in mesh.corners the four edges that begin them, of: "
                  + String.join(", ", names)
                  + ".");
    }
    List<List<Integer>> sides = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      int edge = (names.indexOf(starts.get(0)) + k) % names.size();
      if (starts.contains(names.get(edge))) {
        sides.add(new ArrayList<>());
      }
      sides.get(sides.size() - 1).add(edge);
    }
    return sides;
  }

  /** Shares a side's cells among its edges by length, places their nodes, and returns the last. */
  private int lay(List<Integer> edges, int cells, int firstNode, int stride) {
    int[] counts = new int[edges.size()];
    Arrays.fill(counts, 1);
    for (int given = counts.length; given < cells; given++) {
      int longest = 0;
      for (int k = 1; k < counts.length; k++) {
        double ratio =
            shape(edges.get(k)).lengthMetres() / shape(edges.get(longest)).lengthMetres();
        longest = ratio * counts[longest] > counts[k] ? k : longest;
      }
      counts[longest]++;
    }
    int node = firstNode;
    for (int k = 0; k < counts.length; k++) {
      for (int cell = 0; cell < counts[k]; cell++) {
        List<Integer> nodes = List.of(node, node + stride, node + 2 * stride);
        Rim rim = new Rim(edges.get(k), (double) cell / counts[k], (cell + 1.0) / counts[k], nodes);
        for (int m = 0; m < 2; m++) {
          Point point = shape(rim.edge).at(rim.share(m));
          x[nodes.get(m)] = point.x();
          y[nodes.get(m)] = point.y();
        }
        rims.add(rim);
        node += 2 * stride;
      }
    }
    return node;
  }

  Shape shape(int edge) {
    return outline.edges().get(edge).shape();
  }

  int nodes() {
    return x.length;
  }

  Point point(int node) {
    return new Point(x[node], y[node]);
  }

  /** 1 if the second index runs to the left of the first, else −1. */
  int handedness() {
    return outline.bodyIsLeftOf(outline.edges().get(0)) ? 1 : -1;
  }

  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int j = 0; j + 1 < across; j += 2) {
      for (int i = 0; i + 1 < along; i += 2) {
        cells.add(new Cell(this, i + along * j));
      }
    }
    return cells;
  }

  /** The quadrilaterals between neighbouring nodes. */
  List<int[]> quadrilaterals() {
    return IntStream.range(0, nodes() - along)
        .filter(node -> node % along < along - 1)
        .mapToObj(node -> new int[] {node, node + 1, node + along + 1, node + along})
        .toList();
  }

  /** The nodes in nested-dissection order, in which Cholesky's factor has only N·log N entries. */
  int[] eliminationOrder() {
    IntStream.Builder order = IntStream.builder();
    dissect(0, along - 1, 0, across - 1, order);
    return order.build().toArray();
  }

  /** Only a line of cells' sides, at an even index, separates the two halves. */
  private void dissect(int left, int right, int bottom, int top, IntStream.Builder order) {
    int column = (left + right + 2) / 4 * 2;
    int row = (bottom + top + 2) / 4 * 2;
    if (right - left >= Math.max(4, top - bottom)) {
      dissect(left, column - 1, bottom, top, order);
      dissect(column + 1, right, bottom, top, order);
      list(column, column, bottom, top, order);
    } else if (top - bottom >= 4) {
      dissect(left, right, bottom, row - 1, order);
      dissect(left, right, row + 1, top, order);
      list(left, right, row, row, order);
    } else {
      list(left, right, bottom, top, order);
    }
  }

  private void list(int left, int right, int bottom, int top, IntStream.Builder order) {
    for (int j = bottom; j <= top; j++) {
      for (int i = left; i <= right; i++) {
        order.add(i + along * j);
      }
    }
  }
}
