package io.lambdarig.solver.slab;

/**
 * The flux φ that enters through one face, linearised in the surface temperature: δφ = source −
 * conductance·δT. A layer at Tₗ = T + R·φ lies outside the face, and is either held or obeys
 *
 * <pre>C·dTₗ/dt = gain·q − loss(Tₗ) − φ</pre>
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
  private final FaceLoss loss;
  private final boolean free;
  private final int followedSensor;

  /** A held face in perfect contact is given this resistance, too small to matter. */
  private final double leastResistance;

  private double seconds;
  private double elapsedHours;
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
    loss = new FaceLoss(values, side);
    free = face.isFree();
    followedSensor = slab.followedSensor(face);
    leastResistance = free ? 0 : 1e-9 * slabResistance;
  }

  /** Takes what acts on the face at a stage's time. */
  void drive(Forcing forcing, double seconds, double elapsedHours) {
    this.seconds = seconds;
    this.elapsedHours = elapsedHours;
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
      source = (heldCelsius() - surfaceCelsius) * conductance - flux;
      return flux + source;
    }
    double layer = layerCelsius(surfaceCelsius);
    loss.evaluate(layer, values.roomCelsius(elapsedHours));
    layerConductance = loss.wattsPerM2K() + values.faceCapacity[side] / stageSeconds;
    double net = keptFlux(values, (layer - knownLayerCelsius) / stageSeconds) - loss.wattsPerM2();
    double share = 1 / (1 + layerConductance * resistance());
    conductance = layerConductance * share;
    source = (net - flux) * share;
    return flux + source;
  }

  /**
   * Follows a Newton correction of the surface temperature.
   *
   * @return by what share that changed the loss's conductance, the one nonlinear term
   */
  double correct(double surfaceKelvin) {
    double fluxChange = source - conductance * surfaceKelvin;
    flux += fluxChange;
    return free ? loss.bend(surfaceKelvin + resistance() * fluxChange) : 0;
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
      return (heldChange(change) + (isWarmer ? 1 : 0) - drop) * conductance;
    }
    if (!loss.isEvaluatedAt(layerCelsius)) {
      loss.evaluate(layerCelsius, values.roomCelsius(elapsedHours));
    }
    double net =
        keptFlux(change, layerKelvinPerSecond)
            - loss.changeWattsPerM2(change, change.roomCelsius(elapsedHours))
            + values.faceCapacity[side] * knownLayerChange / stageSeconds;
    return (net - layerConductance * drop) / (1 + layerConductance * resistance());
  }

  /** δTₗ, given {@link #sourceOf} that change and the surface temperature's δT. */
  double layerChange(Coefficients change, double changeSource, double surfaceChange) {
    return surfaceChange
        + resistance() * (changeSource - conductance * surfaceChange)
        + change.contactResistance[side] * flux;
  }

  /** The heater's flux less what the layer stores. {@code of} may be the values or a change. */
  private double keptFlux(Coefficients of, double layerKelvinPerSecond) {
    return of.gain * heaterFlux - of.faceCapacity[side] * layerKelvinPerSecond;
  }

  /** Undoes a followed sensor's flaws: T − Tᵣ = (y − offset + lag·dy/dt − Tᵣ)/gain. */
  private double heldCelsius() {
    if (followedSensor < 0) {
      return values.heldCelsius[side];
    }
    double rise = readingCelsius + undoneKelvin(values) - values.referenceCelsius;
    return values.referenceCelsius + rise / (1 + values.scaleError[followedSensor]);
  }

  private double heldChange(Coefficients change) {
    if (followedSensor < 0) {
      return change.heldCelsius[side];
    }
    double byGain = change.scaleError[followedSensor] * (heldCelsius() - values.referenceCelsius);
    return (undoneKelvin(change) - byGain) / (1 + values.scaleError[followedSensor]);
  }

  private double undoneKelvin(Coefficients of) {
    return of.lagSeconds[followedSensor] * readingKelvinPerSecond - of.offsetKelvin[followedSensor];
  }

  private double resistance() {
    return values.contactResistance[side] + leastResistance;
  }
}
