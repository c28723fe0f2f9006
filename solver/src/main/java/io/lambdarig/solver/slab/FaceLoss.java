package io.lambdarig.solver.slab;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;
import static io.lambdarig.solver.curve.Physics.STEFAN_BOLTZMANN;

/**
 * What a face's layer loses to the room, with its derivatives. With Δ = T − T∞:
 *
 * <pre>h·((1 − f − r)·Δ + f·Δ·((Δ² + 1)/(Δ₀² + 1))^⅛ + r·(T⁴ − T∞⁴)/(4·Tᵣ³)) + εσ·(T⁴ − T∞⁴)</pre>
 *
 * <p>A stated h is one number for a loss that really grows with Δ. The share f of it grows as free
 * convection does, with Δ^¼, and the share r as radiation does. Both leave h as it is at about Δ₀ =
 * 20 K. The 1 K² keeps the law smooth where the face passes the room's temperature. Nothing here
 * allocates.
 */
final class FaceLoss {
  static final double USUAL_EXCESS_KELVIN = 20;

  private final Coefficients values;
  private final int side;

  /** 1/(4·Tᵣ³), with Tᵣ half of Δ₀ above the reference temperature. */
  private final double radiationNorm;

  private double layerCelsius = Double.NaN;
  private double roomCelsius;
  private double excessKelvin;
  private double fourthPowers;

  /** What the bracket gains for each unit of f, and of r. */
  private double freeGainKelvin;

  private double radiationGainKelvin;
  private double byLayer;
  private double byRoom;

  FaceLoss(Coefficients values, int side) {
    this.values = values;
    this.side = side;
    radiationNorm = 1 / fourthPowerSlope(values.referenceCelsius + USUAL_EXCESS_KELVIN / 2);
  }

  /** False while the face is insulated. */
  boolean exists() {
    return values.convection[side] != 0 || values.emissivity[side] != 0;
  }

  /** Sets the temperatures to which the other methods refer. */
  void evaluate(double layerCelsius, double roomCelsius) {
    this.layerCelsius = layerCelsius;
    this.roomCelsius = roomCelsius;
    excessKelvin = layerCelsius - roomCelsius;
    fourthPowers = fourthPower(layerCelsius) - fourthPower(roomCelsius);
    radiationGainKelvin = radiationNorm * fourthPowers - excessKelvin;
    double h = values.convection[side];
    double free = values.freeConvectionShare[side];
    double linear = h * (1 - values.radiationShare[side]);
    if (h != 0) {
      double square = excessKelvin * excessKelvin + 1;
      double growth =
          Math.sqrt(Math.sqrt(Math.sqrt(square / (USUAL_EXCESS_KELVIN * USUAL_EXCESS_KELVIN + 1))));
      freeGainKelvin = excessKelvin * (growth - 1);
      linear += h * free * (growth * (1 + (square - 1) / (4 * square)) - 1);
    }
    double radiative =
        STEFAN_BOLTZMANN * values.emissivity[side]
            + h * values.radiationShare[side] * radiationNorm;
    byLayer = linear + radiative * fourthPowerSlope(layerCelsius);
    byRoom = linear + radiative * fourthPowerSlope(roomCelsius);
  }

  boolean isEvaluatedAt(double celsius, double room) {
    return celsius == layerCelsius && room == roomCelsius;
  }

  double wattsPerM2() {
    return values.convection[side] * bracketKelvin()
        + STEFAN_BOLTZMANN * values.emissivity[side] * fourthPowers;
  }

  /** ∂loss/∂T. */
  double wattsPerM2K() {
    return byLayer;
  }

  /** Whether {@link #changeWattsPerM2} is ever other than zero for a change. */
  boolean feels(Coefficients change) {

    return change.convection[side] != 0
        || change.emissivity[side] != 0
        || change.freeConvectionShare[side] != 0
        || change.radiationShare[side] != 0
        || (exists() && (change.ambientCelsius != 0 || change.ambientKelvinPerHour != 0));
  }

  /** δloss for a change of the coefficients and of the room, with the layer as it is. */
  double changeWattsPerM2(Coefficients change, double roomKelvin) {
    return change.convection[side] * bracketKelvin()
        + values.convection[side]
            * (change.freeConvectionShare[side] * freeGainKelvin
                + change.radiationShare[side] * radiationGainKelvin)
        + STEFAN_BOLTZMANN * change.emissivity[side] * fourthPowers
        - byRoom * roomKelvin;
  }

  /** About the share by which a step of the layer changes ∂loss/∂T; NaN below absolute zero. */
  double bend(double stepKelvin) {
    double radiating = values.emissivity[side] != 0 ? 1 : Math.abs(values.radiationShare[side]);
    double free = Math.abs(values.freeConvectionShare[side]);
    if (radiating + free == 0) {
      return 0;
    }
    double kelvin = layerCelsius + stepKelvin - ABSOLUTE_ZERO_CELSIUS;
    return kelvin > 0
        ? Math.abs(stepKelvin) * (3 * radiating / kelvin + free / (4 * Math.abs(excessKelvin) + 4))
        : Double.NaN;
  }

  private double bracketKelvin() {
    return excessKelvin
        + values.freeConvectionShare[side] * freeGainKelvin
        + values.radiationShare[side] * radiationGainKelvin;
  }

  private static double fourthPower(double celsius) {
    double kelvin = celsius - ABSOLUTE_ZERO_CELSIUS;
    return kelvin * kelvin * kelvin * kelvin;
  }

  private static double fourthPowerSlope(double celsius) {
    double kelvin = celsius - ABSOLUTE_ZERO_CELSIUS;
    return 4 * kelvin * kelvin * kelvin;
  }
}
