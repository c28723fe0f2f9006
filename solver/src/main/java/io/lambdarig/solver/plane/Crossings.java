package io.lambdarig.solver.plane;

import java.util.ArrayList;
import java.util.List;

/** Finds where two edges cross, touch or overlap. */
final class Crossings {
  private Crossings() {}

  /** Points within the tolerance of both shapes: at least one for each place where they meet. */
  static List<Point> of(Shape a, Shape b, double toleranceMetres) {
    // An overlap holds an end or the middle of one of the two.
    List<Point> candidates = new ArrayList<>(ofExtensions(a, b));
    for (double share : new double[] {0, 0.5, 1}) {
      candidates.add(a.at(share));
      candidates.add(b.at(share));
    }
    return candidates.stream()
        .filter(p -> a.distance(p) <= toleranceMetres && b.distance(p) <= toleranceMetres)
        .toList();
  }

  /** Where the whole lines and circles meet or, failing that, come closest. May not be finite. */
  private static List<Point> ofExtensions(Shape a, Shape b) {
    if (a instanceof Arc arc) {
      return b instanceof Arc other ? ofCircles(arc, other) : onCircle(b.at(0), b.tangent(0), arc);
    }
    if (b instanceof Arc arc) {
      return onCircle(a.at(0), a.tangent(0), arc);
    }
    double along = b.at(0).minus(a.at(0)).cross(b.tangent(0)) / a.tangent(0).cross(b.tangent(0));
    return List.of(a.at(0).plus(a.tangent(0).times(along)));
  }

  /** Two circles meet on their radical axis. */
  private static List<Point> ofCircles(Arc a, Arc b) {
    double apart = a.centre().distance(b.centre());
    Point towards = b.centre().minus(a.centre()).times(1 / apart);
    double difference = Math.pow(a.radiusMetres(), 2) - Math.pow(b.radiusMetres(), 2);
    Point foot = a.centre().plus(towards.times((apart + difference / apart) / 2));
    return onCircle(foot, towards.left(), a);
  }

  private static List<Point> onCircle(Point origin, Point direction, Arc arc) {
    Point foot = origin.plus(direction.times(arc.centre().minus(origin).dot(direction)));
    double square = Math.pow(arc.radiusMetres(), 2) - Math.pow(foot.distance(arc.centre()), 2);
    Point halfChord = direction.times(Math.sqrt(Math.max(0, square)));
    return List.of(foot.plus(halfChord), foot.minus(halfChord));
  }
}
