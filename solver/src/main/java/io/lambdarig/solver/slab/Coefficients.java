package io.lambdarig.solver.slab;

import io.lambdarig.solver.internal.math.Legendre;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in the heat equation, in storage that can be corrected in place. The same class holds
 * a change of those numbers, so one set of sensitivity equations serves every quantity. Arrays of
 * two are by face, front first; the others by sensor.
 */
final class Coefficients {
  /** Null in a change that leaves the curve alone. */
  @Nullable Pieces conductivity;

  @Nullable Pieces heatCapacity;
  Change.@Nullable OfHeldFace warmerFace;
  double initialCelsius;
  double ambientCelsius;
  double ambientKelvinPerHour;
  double referenceCelsius;

  /** What a sensor in the air reads at the present stage; 0 without one, and in a change. */
  double airCelsius;

  double sideLoss;
  double gain;

  /** The depths at which the modelled domain begins and ends. */
  final double[] endMetres = new double[2];

  final double[] convection = new double[2];
  final double[] freeConvectionShare = new double[2];
  final double[] radiationShare = new double[2];
  final double[] emissivity = new double[2];
  final double[] faceCapacity = new double[2];
  final double[] contactResistance = new double[2];
  final double[] heldCelsius = new double[2];
  final double[] depthMetres;
  final double[] offsetKelvin;
  final double[] lagSeconds;

  /** A sensor's gain less 1. */
  final double[] scaleError;

  /** The start's Legendre terms, from degree 1. */
  final double[] profileKelvin = new double[Quantity.PROFILE_TERMS];

  Coefficients(int sensors) {
    depthMetres = new double[sensors];
    offsetKelvin = new double[sensors];
    lagSeconds = new double[sensors];
    scaleError = new double[sensors];
  }

  /** The start's temperature at ξ, the depth as a share of the domain. */
  double initialCelsius(double position) {
    double celsius = initialCelsius;
    for (int k = 0; k < profileKelvin.length; k++) {
      celsius += profileKelvin[k] == 0 ? 0 : profileKelvin[k] * Legendre.at(k + 1, position);
    }
    return celsius;
  }

  double roomCelsius(double elapsedHours) {
    return airCelsius + ambientCelsius + ambientKelvinPerHour * elapsedHours;
  }

  double lengthMetres() {
    return endMetres[1] - endMetres[0];
  }

  boolean hasFaceCapacity() {
    return faceCapacity[0] != 0 || faceCapacity[1] != 0;
  }

  /** Adds a multiple of a change. */
  void add(double factor, Coefficients change) {
    if (conductivity != null && change.conductivity != null) {
      conductivity.add(factor, change.conductivity);
    }
    if (heatCapacity != null && change.heatCapacity != null) {
      heatCapacity.add(factor, change.heatCapacity);
    }
    initialCelsius += factor * change.initialCelsius;
    ambientCelsius += factor * change.ambientCelsius;
    ambientKelvinPerHour += factor * change.ambientKelvinPerHour;
    sideLoss += factor * change.sideLoss;
    gain += factor * change.gain;
    add(endMetres, factor, change.endMetres);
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

  static void add(double[] sum, double factor, double[] terms) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * terms[i];
    }
  }
}
