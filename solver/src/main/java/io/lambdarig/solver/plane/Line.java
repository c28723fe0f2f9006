package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.BadCase;

/** A straight edge. */
public record Line(Point from, Point to) implements Shape {
  public Line {
    if (!(from.distance(to) > 0)) {
      throw new BadCase("It starts and ends at " + from + ". Give it a length, or remove it.");
    }
  }

  @Override
  public Point at(double share) {
    return share == 1 ? to : from.plus(to.minus(from).times(share));
  }

  @Override
  public Point tangent(double share) {
    return to.minus(from).times(1 / lengthMetres());
  }

  @Override
  public double lengthMetres() {
    return from.distance(to);
  }

  @Override
  public double turnRadians() {
    return 0;
  }

  @Override
  public double nearest(Point point) {
    return Math.max(0, Math.min(1, point.minus(from).dot(tangent(0)) / lengthMetres()));
  }

  @Override
  public double sweptArea() {
    return from.cross(to) / 2;
  }

  @Override
  public double[] turningShares() {
    return new double[] {0, 1};
  }
}
