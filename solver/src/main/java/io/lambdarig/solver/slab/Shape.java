package io.lambdarig.solver.slab;

/**
 * How the area that the heat crosses changes with depth. Depths run from the specimen's heated
 * face, and are negative in front of it. Areas and volumes are for each m² of that face.
 *
 * @param frontRadiusMetres the heated face's radius; it plays no part in a slab
 */
public record Shape(Kind kind, double frontRadiusMetres, boolean heatedFromOutside) {
  /** In the order of the power with which the area grows with the radius. */
  public enum Kind {
    SLAB,
    CYLINDER,
    SPHERE
  }

  public static final Shape FLAT = new Shape(Kind.SLAB, 1, false);

  /** Thicknesses that add up to the radius do so only to within their rounding. */
  static final double CENTRE_SHARE = 1e-6;

  public Shape {
    Require.positive("frontRadiusMetres", frontRadiusMetres);
  }

  public boolean isFlat() {
    return kind == Kind.SLAB;
  }

  /** The radius at a depth: 0 at the centre, negative beyond it, and infinite in a slab. */
  public double radiusMetres(double depthMetres) {
    double radius = frontRadiusMetres + outwards() * depthMetres;
    return isFlat()
        ? Double.POSITIVE_INFINITY
        : Math.abs(radius) <= CENTRE_SHARE * frontRadiusMetres ? 0 : radius;
  }

  /** The area at a depth, as a multiple of the heated face's. */
  public double area(double depthMetres) {
    return areaAtRadius(radiusMetres(depthMetres));
  }

  /** ∫area dx: the volume between two depths, in m³ for each m² of the heated face. */
  public double volumeMetres(double fromMetres, double toMetres) {
    // Simpson's rule, which is exact for a quadratic.
    double middle = area((fromMetres + toMetres) / 2);
    return (toMetres - fromMetres) * (area(fromMetres) + 4 * middle + area(toMetres)) / 6;
  }

  /** ∫dx/area: the thickness of the slab that has the same steady resistance. */
  public double resistingMetres(double fromMetres, double toMetres) {
    double from = radiusMetres(fromMetres);
    double to = radiusMetres(toMetres);
    return switch (kind) {
      case SLAB -> toMetres - fromMetres;
      case CYLINDER -> outwards() * frontRadiusMetres * Math.log(to / from);
      case SPHERE -> (toMetres - fromMetres) * frontRadiusMetres * frontRadiusMetres / (from * to);
    };
  }

  /** ∂radius/∂depth. */
  int outwards() {
    return heatedFromOutside ? -1 : 1;
  }

  double areaAtRadius(double metres) {
    double ratio = Math.max(0, metres) / frontRadiusMetres;
    return isFlat() ? 1 : kind == Kind.CYLINDER ? ratio : ratio * ratio;
  }

  /** ∂area/∂radius, in 1/m. */
  double areaSlopeAtRadius(double metres) {
    double ratio = Math.max(0, metres) / frontRadiusMetres;
    return (isFlat() ? 0 : kind == Kind.CYLINDER ? 1 : 2 * ratio) / frontRadiusMetres;
  }
}
