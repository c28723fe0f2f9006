package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The boundary of one body: a closed loop of edges, and a further loop for each hole. */
public final class Outline {
  /** Points this close, as a fraction of the body's size, are the same. */
  private static final double SAME = 1e-6;

  /** A sensor this little outside is taken to be on the edge, with rounded coordinates. */
  private static final double ON_EDGE = 1e-3;

  private final List<Edge> edges;
  private final List<List<Edge>> loops = new ArrayList<>();
  private final double sizeMetres;
  private final List<Edge> outer;

  /** Each loop's edges follow one another, in either sense. The loops may come in any order. */
  public Outline(List<Edge> edges) {
    if (edges.isEmpty()) {
      throw new BadCase("There is no outline. Give an [[edge]] for each line and arc.");
    }
    this.edges = List.copyOf(edges);
    sizeMetres = Math.hypot(extent(Point::x), extent(Point::y));
    findLoops();
    refuseCrossings();
    outer = Collections.max(loops, Comparator.comparingDouble(loop -> Math.abs(area(loop))));
    refuseStrayLoops();
  }

  private double extent(ToDoubleFunction<Point> coordinate) {
    DoubleSummaryStatistics seen =
        edges.stream()
            .map(Edge::shape)
            .flatMap(shape -> Arrays.stream(shape.turningShares()).mapToObj(shape::at))
            .mapToDouble(coordinate)
            .summaryStatistics();
    return seen.getMax() - seen.getMin();
  }

  private void findLoops() {
    int first = 0;
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      Point end = edge.shape().at(1);
      if (edge.shape().lengthMetres() < 100 * SAME * sizeMetres) {
        throw new BadCase(
            "Edge " + edge.name() + " is under 0.01 % of the body's size. Remove it, or check it.");
      }
      if (end.distance(edges.get(first).shape().at(0)) <= SAME * sizeMetres) {
        loops.add(edges.subList(first, i + 1));
        first = i + 1;
        continue;
      }
      Edge next = edges.get(i + 1 < edges.size() ? i + 1 : first);
      if (end.distance(next.shape().at(0)) > SAME * sizeMetres) {
        throw new BadCase(
            ("The outline is open: edge " + edge.name() + " ends at " + end)
                + (", but edge " + next.name() + " starts at " + next.shape().at(0))
                + ". List the edges in order round the body, and end each loop where it began.");
      }
    }
  }

  private void refuseCrossings() {
    for (int i = 0; i < edges.size(); i++) {
      for (int j = 0; j < i; j++) {
        Edge a = edges.get(j);
        Edge b = edges.get(i);
        for (Point shared : Crossings.of(a.shape(), b.shape(), SAME * sizeMetres)) {
          if (!isJoint(a, b, shared) && !isJoint(b, a, shared)) {
            throw new BadCase(
                ("The outline crosses or touches itself: edges " + a.name() + " and " + b.name())
                    + (" meet at " + shared)
                    + ". Check their points, and which way each arc turns.");
          }
        }
      }
    }
  }

  private boolean isJoint(Edge before, Edge after, Point point) {
    List<Edge> loop = loopOf(before);
    return loop.get((loop.indexOf(before) + 1) % loop.size()).equals(after)
        && point.distance(before.shape().at(1)) <= 20 * SAME * sizeMetres;
  }

  private void refuseStrayLoops() {
    for (List<Edge> hole : loops) {
      Edge first = hole.get(0);
      for (List<Edge> other : loops) {
        if (!hole.equals(outer)
            && !hole.equals(other)
            && encloses(other, first.shape().at(0)) != other.equals(outer)) {
          throw new BadCase(
              "The loop that starts with edge "
                  + first.name()
                  + " is outside the body. A case has one body; further loops are holes in it.");
        }
      }
    }
  }

  public List<Edge> edges() {
    return edges;
  }

  public boolean hasHoles() {
    return loops.size() > 1;
  }

  /** The diagonal of the box that holds the body. */
  public double sizeMetres() {
    return sizeMetres;
  }

  /** Whether the body is on the left of someone who walks along this edge. */
  public boolean bodyIsLeftOf(Edge edge) {
    List<Edge> loop = loopOf(edge);
    return (area(loop) > 0) == loop.equals(outer);
  }

  /** Refuses an outline that leaves the level of the temperatures open. */
  public void requireAnchor() {
    if (edges.stream()
        .map(Edge::condition)
        .noneMatch(one -> one instanceof Condition.Held || one.convectionWattsPerM2K() > 0)) {
      throw new BadCase(
          "Every edge has a flux, so nothing fixes the temperature. Give at least one edge"
              + " temperature_c, or convection_w_m2k and ambient_c.");
    }
  }

  /** Where a sensor is, moved onto the edge if it is only just outside. */
  public Point place(Sensor sensor) {
    Point point = sensor.place();
    Edge edge =
        Collections.min(edges, Comparator.comparingDouble(one -> one.shape().distance(point)));
    double distance = edge.shape().distance(point);
    if (distance > SAME * sizeMetres && encloses(edges, point)) {
      return point;
    }
    if (distance <= ON_EDGE * sizeMetres) {
      return edge.shape().at(edge.shape().nearest(point));
    }
    throw new BadCase(
        ("Sensor " + sensor.name() + " at " + point + " is outside the body, ")
            + (Words.number(distance, 3) + " m from edge " + edge.name())
            + ". Check x_m and y_m, which are in metres.");
  }

  private List<Edge> loopOf(Edge edge) {
    return loops.stream().filter(loop -> loop.contains(edge)).findFirst().orElseThrow();
  }

  private static double area(List<Edge> loop) {
    double sum = 0;
    for (int i = 0; i < loop.size(); i++) {
      Shape shape = loop.get(i).shape();
      // The second term closes any tiny gap, which would matter far from the origin.
      sum +=
          shape.sweptArea() + shape.at(1).cross(loop.get((i + 1) % loop.size()).shape().at(0)) / 2;
    }
    return sum;
  }

  /** By the winding number: the angles that the edges subtend sum to an odd number of turns. */
  private static boolean encloses(List<Edge> loop, Point point) {
    double radians = 0;
    for (Edge edge : loop) {
      Point from = edge.shape().at(0).minus(point);
      Point to = edge.shape().at(1).minus(point);
      double angle = Math.atan2(from.cross(to), from.dot(to));
      if (edge.shape() instanceof Arc arc && point.distance(arc.centre()) < arc.radiusMetres()) {
        // Seen from inside its circle, an arc subtends at least half of its own turn.
        double sign = Math.signum(arc.turnRadians());
        angle += sign * angle < Math.abs(arc.turnRadians()) / 4 ? sign * 2 * Math.PI : 0;
      }
      radians += angle;
    }
    return Math.round(radians / (2 * Math.PI)) % 2 != 0;
  }
}
