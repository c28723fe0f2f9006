package io.lambdarig.sim.specimen;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What is true of a simulated specimen. For depth 0 &lt; x &lt; L from its heated face, with A(x)
 * the area that the heat crosses:
 *
 * <pre>c(T)·∂T/∂t = (1/A)·∂/∂x(A·λ(T)·∂T/∂x) − s·(T − T∞)</pre>
 *
 * <p>By rising depth there lie: the sheets behind the heater, the heater, the front sheets, the
 * specimen, the back sheets and the back layer. The heater's flux is per area of the specimen's
 * heated face; every other surface quantity is per area of the surface at which it lies. Only the
 * specimen has the side loss s.
 *
 * @param conductivity λ(T) in W/(m·K)
 * @param heatCapacity c(T) in J/(m³·K), a constant or a table
 * @param heaterGain the share of the heater's flux that enters the front layer
 * @param front the heater. Its contact faces the specimen. If sheets lie behind it, its convection
 *     and emissivity act on the outer surface of the last, and it cannot be held
 * @param back what ends the stack; it has no effect at the centre of a solid body
 * @param sheets those of each side in order outwards from the specimen
 */
public record Body(
    double thicknessMetres,
    Property conductivity,
    Property heatCapacity,
    double initialCelsius,
    double ambientCelsius,
    double sideLossWattsPerM3K,
    double heaterGain,
    Layer front,
    Layer back,
    List<Probe> probes,
    Shape shape,
    List<Sheet> sheets) {

  /**
   * What lies on a face, such as the heater or a backing plate. It stores heat, loses it at its own
   * temperature, and reaches its neighbour through a contact resistance.
   *
   * @param heldCelsius if present, the layer stays at this temperature
   */
  public record Layer(
      double convectionWattsPerM2K,
      double emissivity,
      double capacityJoulesPerM2K,
      double contactResistanceM2KPerWatt,
      OptionalDouble heldCelsius) {
    static final Layer NONE = new Layer(0, 0, 0, 0, OptionalDouble.empty());
  }

  /**
   * A sensor that reads y + offset + noise, where lag·dy/dt = T(depth) − y.
   *
   * @param onHeater whether T is the heater's own temperature, whatever the depth
   */
  public record Probe(
      double depthMetres,
      double noiseKelvin,
      double offsetKelvin,
      double lagSeconds,
      boolean onHeater) {

    /** A probe in the specimen. */
    public Probe(double depthMetres, double noiseKelvin, double offsetKelvin, double lagSeconds) {
      this(depthMetres, noiseKelvin, offsetKelvin, lagSeconds, false);
    }
  }

  /**
   * How the area changes with depth x. A slab ignores the radius and the direction.
   *
   * @param frontRadiusMetres the radius of the specimen's heated face
   * @param heatedFromOutside whether r = radius − x, and not radius + x
   */
  public record Shape(Kind kind, double frontRadiusMetres, boolean heatedFromOutside) {
    /** A slab. */
    public static final Shape FLAT = new Shape(Kind.SLAB, 0, false);

    /** A surface within this share of the front radius from r = 0 is the centre. */
    private static final double CENTRE_SHARE = 1e-6;

    /** The area goes as 1, r or r². */
    public enum Kind {
      SLAB,
      CYLINDER,
      SPHERE
    }

    public Shape {
      if (kind != Kind.SLAB && !(frontRadiusMetres > 0 && Double.isFinite(frontRadiusMetres))) {
        throw new IllegalArgumentException(
            "frontRadiusMetres is " + frontRadiusMetres + "; give a positive radius.");
      }
    }

    /** Infinite in a slab, and negative past the centre. */
    double radiusMetres(double depthMetres) {
      return kind == Kind.SLAB
          ? Double.POSITIVE_INFINITY
          : frontRadiusMetres + (heatedFromOutside ? -depthMetres : depthMetres);
    }

    boolean isCentre(double depthMetres) {
      return kind != Kind.SLAB
          && Math.abs(radiusMetres(depthMetres)) <= CENTRE_SHARE * frontRadiusMetres;
    }

    /** The area at a depth, over that of the heated face. */
    double area(double depthMetres) {
      double ratio = Math.max(0, radiusMetres(depthMetres) / frontRadiusMetres);
      return switch (kind) {
        case SLAB -> 1;
        case CYLINDER -> ratio;
        case SPHERE -> ratio * ratio;
      };
    }

    /** A shell's volume per area of the heated face. Simpson's rule is exact up to r³. */
    double volume(double fromMetres, double widthMetres) {
      double middle = area(fromMetres + widthMetres / 2);
      return widthMetres * ((area(fromMetres) + 4 * middle + area(fromMetres + widthMetres)) / 6);
    }
  }

  /**
   * A known material in the stack.
   *
   * @param conductivity λ(T) in W/(m·K)
   * @param heatCapacity c(T) in J/(m³·K), a constant or a table
   * @param contactResistanceM2KPerWatt between it and its neighbour on the specimen's side
   */
  public record Sheet(
      Side side,
      double thicknessMetres,
      Property conductivity,
      Property heatCapacity,
      double contactResistanceM2KPerWatt) {

    /** Where a sheet lies. */
    public enum Side {
      /** Between the heater and the specimen. */
      FRONT,
      /** Beyond the specimen. */
      BACK,
      /** On the heater's other side. */
      BEHIND
    }

    public Sheet {
      if (!(thicknessMetres > 0 && Double.isFinite(thicknessMetres))) {
        throw new IllegalArgumentException(
            "A layer is " + thicknessMetres + " m thick; give a positive thickness.");
      }
      if (!(contactResistanceM2KPerWatt >= 0 && Double.isFinite(contactResistanceM2KPerWatt))) {
        throw new IllegalArgumentException(
            "A layer's contact resistance is "
                + contactResistanceM2KPerWatt
                + " m²·K/W; give a finite one of zero or more.");
      }
    }

    static List<Sheet> on(List<Sheet> sheets, Side side) {
      return sheets.stream().filter(sheet -> sheet.side == side).toList();
    }

    static double totalMetres(List<Sheet> sheets, Side side) {
      return on(sheets, side).stream().mapToDouble(Sheet::thicknessMetres).sum();
    }

    private Sheet startingAt(double celsius) {
      requireMaterial(thicknessMetres, conductivity, heatCapacity, celsius);
      return new Sheet(
          side,
          thicknessMetres,
          conductivity.positiveAround(celsius),
          heatCapacity,
          contactResistanceM2KPerWatt);
    }
  }

  public Body {
    probes = List.copyOf(probes);
    requireMaterial(thicknessMetres, conductivity, heatCapacity, initialCelsius);
    conductivity = conductivity.positiveAround(initialCelsius);
    sheets = sheets.stream().map(sheet -> sheet.startingAt(initialCelsius)).toList();
    for (Probe probe : probes) {
      if (!(probe.onHeater()
          || (probe.depthMetres() >= 0 && probe.depthMetres() <= thicknessMetres))) {
        throw new IllegalArgumentException(probe + " lies outside the specimen; check its depth.");
      }
    }
    if (front.heldCelsius().isPresent() && !Sheet.on(sheets, Sheet.Side.BEHIND).isEmpty()) {
      throw new IllegalArgumentException(
          "A held front cannot have layers behind it; remove them, or do not hold it.");
    }
    double heaterMetres = -Sheet.totalMetres(sheets, Sheet.Side.FRONT);
    if (shape.radiusMetres(heaterMetres) < 0 || shape.isCentre(heaterMetres)) {
      throw new IllegalArgumentException(
          "The front layers leave the heater no radius; make them thinner than the front radius.");
    }
    requireRoom(shape, heaterMetres, -1, Sheet.on(sheets, Sheet.Side.BEHIND));
    requireRoom(shape, thicknessMetres, 1, Sheet.on(sheets, Sheet.Side.BACK));
  }

  /** A slab with no sheets. */
  public Body(
      double thicknessMetres,
      Property conductivity,
      Property heatCapacity,
      double initialCelsius,
      double ambientCelsius,
      double sideLossWattsPerM3K,
      double heaterGain,
      Layer front,
      Layer back,
      List<Probe> probes) {
    this(
        thicknessMetres,
        conductivity,
        heatCapacity,
        initialCelsius,
        ambientCelsius,
        sideLossWattsPerM3K,
        heaterGain,
        front,
        back,
        probes,
        Shape.FLAT,
        List.of());
  }

  private static void requireMaterial(
      double thicknessMetres, Property conductivity, Property heatCapacity, double celsius) {
    if (!(thicknessMetres > 0
        && conductivity.at(celsius) > 0
        && heatCapacity.at(celsius) > 0
        && heatCapacity.isInvertible())) {
      throw new IllegalArgumentException(
          "Give a positive thickness, conductivity and heat capacity, the last as a constant or a"
              + " table.");
    }
  }

  /** Sheets that run on from a depth, to greater or lesser ones, must stop by the centre. */
  private static void requireRoom(
      Shape shape, double fromMetres, int direction, List<Sheet> sheets) {
    double depthMetres = fromMetres;
    boolean goesOnFromCentre = false;
    for (Sheet sheet : sheets) {
      goesOnFromCentre |= shape.isCentre(depthMetres);
      depthMetres += direction * sheet.thicknessMetres();
    }
    if (goesOnFromCentre || (shape.radiusMetres(depthMetres) < 0 && !shape.isCentre(depthMetres))) {
      throw new IllegalArgumentException(
          "The stack passes the centre; give a larger front radius or smaller thicknesses.");
    }
  }
}
