package io.lambdarig.solver.slab;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;
import static io.lambdarig.solver.curve.Physics.STEFAN_BOLTZMANN;

/**
 * The flux φ that enters through one face, linearised in the surface temperature: δφ = source −
 * conductance·δT. A layer at Tₗ = T + R·φ lies outside the face, and is either held or obeys
 *
 * <pre>C·dTₗ/dt = gain·q − h·(Tₗ − T∞) − εσ·(Tₗ⁴ − T∞⁴) − φ</pre>
 *
 * With φ as the unknown, nothing is singular at R = 0 or C = 0, so both can be estimated from zero.
 */
final class Boundary {

  /** 0 for the front, 1 for the back. */
  final int side;

  final int node;

  /** φ in W/m². */
  double flux;

  /** −∂φ/∂T, from the last {@link #linearise}. */
  double conductance;

  private final Coefficients values;
  private final boolean free;
  private final int followedSensor;

  /** A held face in perfect contact is given this resistance, too small to matter. */
  private final double leastResistance;

  private double seconds;
  private double heaterFlux;
  private double readingCelsius;
  private double readingKelvinPerSecond;
  private double source;

  /** ∂(loss + storage)/∂Tₗ. */
  private double layerConductance;

  Boundary(Slab slab, int side, int node, Coefficients values, double slabResistance) {
    Face face = side == 0 ? slab.front() : slab.back();
    this.side = side;
    this.node = node;
    this.values = values;
    free = face.isFree();
    followedSensor = slab.followedSensor(face);
    leastResistance = free ? 0 : 1e-9 * slabResistance;
  }

  /** Takes what acts on the face at a stage's time. */
  void drive(Forcing forcing, double seconds) {
    this.seconds = seconds;
    heaterFlux = side == 0 ? forcing.wattsPerM2() : 0;
    if (followedSensor >= 0) {
      readingCelsius = forcing.followedCelsius(side, seconds);
      readingKelvinPerSecond = forcing.followedKelvinPerSecond(side);
    }
  }

  /**
   * Linearises about the present surface temperature and flux.
   *
   * @return φ if the surface temperature stays as it is
   */
  double linearise(double surfaceCelsius, double knownLayerCelsius, double stageSeconds) {
    if (!free) {
      conductance = 1 / resistance();
      source = (heldCelsius(values, readingCelsius) - surfaceCelsius) * conductance - flux;
      return flux + source;
    }
    double layer = layerCelsius(surfaceCelsius);
    layerConductance = lossSlope(layer) + values.faceCapacity[side] / stageSeconds;
    double net = netFlux(values, layer, (layer - knownLayerCelsius) / stageSeconds);
    double share = 1 / (1 + layerConductance * resistance());
    conductance = layerConductance * share;
    source = (net - flux) * share;
    return flux + source;
  }

  /**
   * Follows a Newton correction of the surface temperature.
   *
   * @return by what share that changed the radiative conductance, the one nonlinear term
   */
  double correct(double surfaceCelsius, double surfaceKelvin) {
    double fluxChange = source - conductance * surfaceKelvin;
    flux += fluxChange;
    if (!free || values.emissivity[side] == 0) {
      return 0;
    }
    double layerKelvin = layerCelsius(surfaceCelsius) - ABSOLUTE_ZERO_CELSIUS;
    return layerKelvin > 0
        ? 3 * Math.abs(surfaceKelvin + resistance() * fluxChange) / layerKelvin
        : Double.NaN;
  }

  double layerCelsius(double surfaceCelsius) {
    return surfaceCelsius + resistance() * flux;
  }

  /** δφ for a change of the coefficients, if the surface temperature stays as it is. */
  double sourceOf(
      Coefficients change,
      double layerCelsius,
      double layerKelvinPerSecond,
      double knownLayerChange,
      double stageSeconds) {
    double drop = change.contactResistance[side] * flux;
    if (!free) {
      Change.OfHeldFace warmer = change.warmerFace;
      boolean isWarmer =
          warmer != null
              && warmer.side() == side
              && seconds > warmer.afterSeconds()
              && seconds <= warmer.untilSeconds();
      return (heldCelsius(change, 0) + (isWarmer ? 1 : 0) - drop) * conductance;
    }
    double net =
        netFlux(change, layerCelsius, layerKelvinPerSecond)
            + lossSlope(values.ambientCelsius) * change.ambientCelsius
            + values.faceCapacity[side] * knownLayerChange / stageSeconds;
    return (net - layerConductance * drop) / (1 + layerConductance * resistance());
  }

  /** δTₗ, given {@link #sourceOf} that change and the surface temperature's δT. */
  double layerChange(Coefficients change, double changeSource, double surfaceChange) {
    return surfaceChange
        + resistance() * (changeSource - conductance * surfaceChange)
        + change.contactResistance[side] * flux;
  }

  /** The layer's balance. It is linear in {@code of}, which may be the values or a change. */
  private double netFlux(Coefficients of, double layerCelsius, double layerKelvinPerSecond) {
    double radiated = STEFAN_BOLTZMANN * (fourth(layerCelsius) - fourth(values.ambientCelsius));
    return of.gain * heaterFlux
        - of.convection[side] * (layerCelsius - values.ambientCelsius)
        - of.emissivity[side] * radiated
        - of.faceCapacity[side] * layerKelvinPerSecond;
  }

  /** Undoes a followed sensor's offset and lag: T = y − offset + lag·dy/dt. */
  private double heldCelsius(Coefficients of, double reading) {
    return followedSensor < 0
        ? of.heldCelsius[side]
        : reading
            - of.offsetKelvin[followedSensor]
            + of.lagSeconds[followedSensor] * readingKelvinPerSecond;
  }

  private double lossSlope(double celsius) {
    double kelvin = celsius - ABSOLUTE_ZERO_CELSIUS;
    return values.convection[side]
        + 4 * STEFAN_BOLTZMANN * values.emissivity[side] * kelvin * kelvin * kelvin;
  }

  private double resistance() {
    return values.contactResistance[side] + leastResistance;
  }

  private static double fourth(double celsius) {
    double kelvin = celsius - ABSOLUTE_ZERO_CELSIUS;
    return kelvin * kelvin * kelvin * kelvin;
  }
}
