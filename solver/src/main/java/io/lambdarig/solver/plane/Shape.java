package io.lambdarig.solver.plane;

/** A line or an arc. A share is the fraction of its length from its start. */
public sealed interface Shape permits Line, Arc {
  Point at(double share);

  /** The unit vector along it. */
  Point tangent(double share);

  double lengthMetres();

  /** The angle through which it turns, anticlockwise. */
  double turnRadians();

  /** The share at which it comes nearest to a point. */
  double nearest(Point point);

  /** ½∫(x dy − y dx) along it, which sums to the area inside an anticlockwise loop. */
  double sweptArea();

  /** Rising shares from 0 to 1, between which neither x nor y turns back. */
  double[] turningShares();

  default double distance(Point point) {
    return at(nearest(point)).distance(point);
  }
}
