package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Part or all of a circle. Angles count anticlockwise from the x axis. */
public record Arc(Point centre, double radiusMetres, double startRadians, double turnRadians)
    implements Shape {
  private static final double FULL_TURN = 2 * Math.PI;

  /** Coordinates rounded to three digits put the two ends' radii this far apart. */
  private static final double RADIUS_MISMATCH = 5e-3;

  /** The whole circle, anticlockwise from its point of greatest x. */
  public static Arc circle(Point centre, double radiusMetres) {
    return new Arc(centre, radiusMetres, 0, FULL_TURN);
  }

  /** The arc between two ends that passes a third point. */
  public static Arc through(Point from, Point middle, Point to) {
    Point first = middle.minus(from);
    Point second = to.minus(middle);
    if (!(Math.abs(first.cross(second)) > 1e-6 * first.length() * second.length())) {
      throw new BadCase(
          "Its ends and through_m lie on one straight line. Move through_m, or remove it.");
    }
    return turning(from, to, 2 * Math.atan2(first.cross(second), first.dot(second)));
  }

  /** The arc between two ends about a centre, which is nudged to be equally far from both. */
  public static Arc about(Point from, Point centre, Point to, boolean clockwise) {
    double radius = from.distance(centre);
    if (!(Math.abs(to.distance(centre) - radius) < RADIUS_MISMATCH * radius)) {
      throw new BadCase(
          "Its ends are "
              + Words.number(radius, 4)
              + " m and "
              + Words.number(to.distance(centre), 4)
              + " m from centre_m. Make them equal, or give a point on the arc as through_m.");
    }
    double start = from.minus(centre).angle();
    double sign = clockwise ? -1 : 1;
    return from.equals(to)
        ? new Arc(centre, radius, start, sign * FULL_TURN)
        : turning(from, to, sign * withinTurn(sign * (to.minus(centre).angle() - start)));
  }

  private static Arc turning(Point from, Point to, double turnRadians) {
    if (Math.abs(Math.sin(turnRadians / 2)) < 1e-7) {
      throw new BadCase("Its ends are in line with its centre. Check from_m, to_m and centre_m.");
    }
    Point half = to.minus(from).times(0.5);
    Point centre = from.plus(half).plus(half.left().times(1 / Math.tan(turnRadians / 2)));
    return new Arc(centre, from.distance(centre), from.minus(centre).angle(), turnRadians);
  }

  @Override
  public Point at(double share) {
    return centre.plus(outward(share).times(radiusMetres));
  }

  @Override
  public Point tangent(double share) {
    return outward(share).left().times(Math.signum(turnRadians));
  }

  private Point outward(double share) {
    double angle = startRadians + share * turnRadians;
    return new Point(Math.cos(angle), Math.sin(angle));
  }

  @Override
  public double lengthMetres() {
    return radiusMetres * Math.abs(turnRadians);
  }

  @Override
  public double nearest(Point point) {
    double share = shareAt(point.minus(centre).angle());
    return share <= 1 ? share : point.distance(at(0)) < point.distance(at(1)) ? 0 : 1;
  }

  @Override
  public double sweptArea() {
    return (centre.cross(at(1).minus(at(0))) + radiusMetres * radiusMetres * turnRadians) / 2;
  }

  @Override
  public double[] turningShares() {
    DoubleStream compassPoints =
        IntStream.range(0, 4)
            .mapToDouble(quarter -> shareAt(quarter * Math.PI / 2))
            .filter(share -> share > 1e-9 && share < 1 - 1e-9);
    return DoubleStream.concat(DoubleStream.of(0, 1), compassPoints).sorted().toArray();
  }

  /** Above 1 for an angle that the arc does not reach. */
  private double shareAt(double radians) {
    return withinTurn(Math.signum(turnRadians) * (radians - startRadians)) / Math.abs(turnRadians);
  }

  private static double withinTurn(double radians) {
    return radians - FULL_TURN * Math.floor(radians / FULL_TURN);
  }
}
