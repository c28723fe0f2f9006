package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Arc;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Triangles that fill the body, for showing a field that needed no mesh. Level lines through every
 * corner and every top of an arc cut the body into trapezia, and each of those is cut into strips.
 */
final class Triangles {
  private static final int STEPS_ACROSS = 90;

  /** A stretch of an edge that only rises, from one share to another. */
  private record Side(Shape shape, double lowShare, double highShare) {
    boolean spans(double y) {
      return shape.at(lowShare).y() < y && y < shape.at(highShare).y();
    }

    Point at(double y) {
      double low = lowShare;
      double high = highShare;
      for (int halving = 0; halving < 50; halving++) {
        double middle = (low + high) / 2;
        if (shape.at(middle).y() < y) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return shape.at(low);
    }
  }

  final List<Point> points = new ArrayList<>();
  final List<int[]> cells = new ArrayList<>();

  private final Map<List<Long>, Integer> indices = new HashMap<>();
  private final double step;

  Triangles(Outline outline) {
    step = outline.sizeMetres() / STEPS_ACROSS;
    List<Side> sides = new ArrayList<>();
    TreeSet<Double> levels = new TreeSet<>();
    for (Edge edge : outline.edges()) {
      Shape shape = edge.shape();
      double[] shares = shape.turningShares();
      for (int k = 1; k < shares.length; k++) {
        boolean rises = shape.at(shares[k]).y() > shape.at(shares[k - 1]).y();
        Side side = new Side(shape, shares[rises ? k - 1 : k], shares[rises ? k : k - 1]);
        sides.add(side);
        int cuts = shape instanceof Arc ? 6 : 1;
        for (int cut = 0; cut <= cuts; cut++) {
          double y = shape.at(shares[k - 1] + (shares[k] - shares[k - 1]) * cut / cuts).y();
          double apart = step * (cut == 0 || cut == cuts ? 1e-3 : 0.05);
          if (levels.subSet(y - apart, y + apart).isEmpty()) {
            levels.add(y);
          }
        }
      }
    }
    double low = levels.first();
    double rise = Math.min(step, (levels.last() - low) / 20);
    for (double high : levels.tailSet(low, false)) {
      int bands = (int) Math.ceil((high - low) / rise);
      for (int k = 0; k < bands; k++) {
        fill(sides, low + (high - low) * k / bands, low + (high - low) * (k + 1) / bands);
      }
      low = high;
    }
  }

  private void fill(List<Side> sides, double low, double high) {
    double middle = (low + high) / 2;
    List<Side> crossed =
        sides.stream()
            .filter(side -> side.spans(middle))
            .sorted(Comparator.comparingDouble(side -> side.at(middle).x()))
            .toList();
    for (int k = 0; k + 1 < crossed.size(); k += 2) {
      Side left = crossed.get(k);
      Side right = crossed.get(k + 1);
      zip(row(left.at(low), right.at(low)), row(left.at(high), right.at(high)));
    }
  }

  private List<Integer> row(Point left, Point right) {
    Set<Integer> row = new LinkedHashSet<>(List.of(index(left)));
    for (long k = (long) Math.ceil(left.x() / step + 0.2); k < right.x() / step - 0.2; k++) {
      row.add(index(new Point(k * step, left.y())));
    }
    row.add(index(right));
    return List.copyOf(row);
  }

  private void zip(List<Integer> below, List<Integer> above) {
    int i = 0;
    int j = 0;
    while (i + 1 < below.size() || j + 1 < above.size()) {
      boolean alongBelow =
          j + 1 == above.size()
              || (i + 1 < below.size()
                  && points.get(below.get(i + 1)).x() <= points.get(above.get(j + 1)).x());
      int third = alongBelow ? below.get(i + 1) : above.get(j + 1);
      cells.add(new int[] {below.get(i), third, above.get(j)});
      i += alongBelow ? 1 : 0;
      j += alongBelow ? 0 : 1;
    }
  }

  private int index(Point point) {
    return indices.computeIfAbsent(
        List.of(Math.round(1e4 * point.x() / step), Math.round(1e4 * point.y() / step)),
        unused -> {
          points.add(point);
          return points.size() - 1;
        });
  }
}
