package io.lambdarig.solver.slab;

import io.lambdarig.solver.internal.math.Legendre;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in the heat equation, in storage that can be corrected in place. The same class holds
 * a change of those numbers, so one set of sensitivity equations serves every quantity. Arrays of
 * two are by face, front first. A region is the specimen, at 0, or layer k, at k + 1.
 */
final class Coefficients {
  /** By region; null in a change that leaves the curve alone. */
  final @Nullable Pieces[] conductivity;

  final @Nullable Pieces[] heatCapacity;
  Change.@Nullable OfHeldFace warmerFace;
  double initialCelsius;
  double ambientCelsius;
  double ambientKelvinPerHour;
  double referenceCelsius;

  /** What a sensor in the air reads at the present stage; 0 without one, and in a change. */
  double airCelsius;

  /** From the start of the march to the present stage; 0 in a change. */
  double elapsedHours;

  double sideLoss;
  double sideShare;
  double gain;

  /** The heated face's. Areas stay multiples of the stated face, so it leaves the power alone. */
  double frontRadiusMetres;

  /** The depths at which each region's modelled part begins and ends. */
  final double[][] endMetres;

  /** The front's, the back's, and then each layer's. */
  final double[] contactResistance;

  final double[] convection = new double[2];
  final double[] freeConvectionShare = new double[2];
  final double[] radiationShare = new double[2];
  final double[] emissivity = new double[2];
  final double[] faceCapacity = new double[2];
  final double[] heldCelsius = new double[2];
  final double[] depthMetres;
  final double[] offsetKelvin;
  final double[] lagSeconds;

  /** A sensor's gain less 1. */
  final double[] scaleError;

  /** The start's Legendre terms, from degree 1. */
  final double[] profileKelvin = new double[Quantity.PROFILE_TERMS];

  private final Stack stack;

  Coefficients(Slab slab) {
    stack = slab.stack();
    int regions = 1 + stack.layers().size();
    conductivity = new @Nullable Pieces[regions];
    heatCapacity = new @Nullable Pieces[regions];
    endMetres = new double[regions][2];
    contactResistance = new double[1 + regions];
    int sensors = slab.sensors().size();
    depthMetres = new double[sensors];
    offsetKelvin = new double[sensors];
    lagSeconds = new double[sensors];
    scaleError = new double[sensors];
  }

  /** A layer's place in {@link #contactResistance}. */
  static int contactOf(int layer) {
    return 2 + layer;
  }

  /** The start at ξ, the share of the way through a region. A layer's is that of its face. */
  double initialCelsius(int region, double position) {
    if (region > 0) {
      return initialCelsius(0, stack.layers().get(region - 1).side() == Layer.Side.BACK ? 1 : 0);
    }
    double celsius = initialCelsius;
    for (int k = 0; k < profileKelvin.length; k++) {
      celsius += profileKelvin[k] == 0 ? 0 : profileKelvin[k] * Legendre.at(k + 1, position);
    }
    return celsius;
  }

  double roomCelsius(double elapsedHours) {
    return airCelsius + ambientCelsius + ambientKelvinPerHour * elapsedHours;
  }

  /** Whether the back face stores heat or loses it to the room, or a change makes it do so. */
  boolean backTakesHeat() {
    return faceCapacity[1] != 0 || convection[1] != 0 || emissivity[1] != 0;
  }

  double sideLoss(int region) {
    return region == 0 ? sideLoss : 0;
  }

  double lengthMetres(int region) {
    return endMetres[region][1] - endMetres[region][0];
  }

  /** At ξ; always 0 in a slab. Being linear, it gives a change's δr too. */
  double radiusMetres(int region, double position) {
    Shape shape = stack.shape();
    double depth = endMetres[region][0] + position * lengthMetres(region);
    return shape.isFlat() ? 0 : frontRadiusMetres + shape.outwards() * depth;
  }

  double area(int region, double position) {
    return stack.shape().areaAtRadius(radiusMetres(region, position));
  }

  double areaChange(int region, double position, Coefficients change) {
    return stack.shape().areaSlopeAtRadius(radiusMetres(region, position))
        * change.radiusMetres(region, position);
  }

  /** Whether a region has a length, and does not pass the centre. */
  boolean isPossible(int region) {
    double least = Math.min(radiusMetres(region, 0), radiusMetres(region, 1));
    return lengthMetres(region) > 0 && least >= -Shape.CENTRE_SHARE * frontRadiusMetres;
  }

  /** Adds a multiple of a change. */
  void add(double factor, Coefficients change) {
    for (int region = 0; region < endMetres.length; region++) {
      add(conductivity[region], factor, change.conductivity[region]);
      add(heatCapacity[region], factor, change.heatCapacity[region]);
      add(endMetres[region], factor, change.endMetres[region]);
    }
    frontRadiusMetres += factor * change.frontRadiusMetres;
    initialCelsius += factor * change.initialCelsius;
    ambientCelsius += factor * change.ambientCelsius;
    ambientKelvinPerHour += factor * change.ambientKelvinPerHour;
    sideLoss += factor * change.sideLoss;
    sideShare += factor * change.sideShare;
    gain += factor * change.gain;
    add(convection, factor, change.convection);
    add(freeConvectionShare, factor, change.freeConvectionShare);
    add(radiationShare, factor, change.radiationShare);
    add(scaleError, factor, change.scaleError);
    add(emissivity, factor, change.emissivity);
    add(faceCapacity, factor, change.faceCapacity);
    add(contactResistance, factor, change.contactResistance);
    add(heldCelsius, factor, change.heldCelsius);
    add(depthMetres, factor, change.depthMetres);
    add(offsetKelvin, factor, change.offsetKelvin);
    add(lagSeconds, factor, change.lagSeconds);
  }

  private static void add(@Nullable Pieces sum, double factor, @Nullable Pieces term) {
    if (sum != null && term != null) {
      sum.add(factor, term);
    }
  }

  static void add(double[] sum, double factor, double[] terms) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * terms[i];
    }
  }
}
