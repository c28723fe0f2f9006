package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.Words;

/** A place in the section, or a step between two, in metres. */
public record Point(double x, double y) {
  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  public Point times(double factor) {
    return new Point(factor * x, factor * y);
  }

  public double dot(Point other) {
    return x * other.x + y * other.y;
  }

  /** Positive if the other step points to the left of this one. */
  public double cross(Point other) {
    return x * other.y - y * other.x;
  }

  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  public double distance(Point other) {
    return minus(other).length();
  }

  /** Turned anticlockwise by a right angle. */
  Point left() {
    return new Point(-y, x);
  }

  double angle() {
    return Math.atan2(y, x);
  }

  @Override
  public String toString() {
    return "(" + Words.number(tidy(x), 6) + ", " + Words.number(tidy(y), 6) + ")";
  }

  private static double tidy(double metres) {
    return Math.abs(metres) < 1e-12 ? 0 : metres;
  }
}
