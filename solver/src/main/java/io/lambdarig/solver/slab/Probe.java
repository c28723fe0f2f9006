package io.lambdarig.solver.slab;

import io.lambdarig.solver.internal.math.StepEnds;

/**
 * One modelled sensor: the field at its depth or the heater, through its lag and its gain, plus its
 * offset. Entry 0 of each vector is the temperature, and entry k + 1 its sensitivity along change
 * k. Nothing here allocates.
 */
final class Probe {
  /**
   * How far outside the domain, as a share of it, a trial may put the sensor. The field goes on
   * straight there, as it does through the glue that holds a sensor to a face.
   */
  private static final double OVERHANG = 0.25;

  final int sensor;

  /** The latest reading and its sensitivities. */
  final double[] reading;

  private final Stages lagged;
  private final double[] felt;
  private final double[] offsets;
  private final double[] scaleErrors;
  private final double[] lagChanges;

  /** δξ: how far each change moves the sensor through the mesh. */
  private final double[] positionChanges;

  /** With no lag, and no change that brings one, only a step's last stage counts. */
  private final boolean canLag;

  private final boolean onHeater;
  private final Field field;
  private final Coefficients[] changes;
  private final Tangents tangents;
  private final int[] changeOfTangent;
  private final double[] weights = new double[Mesh.ELEMENT_NODES];
  private final double[] slopeWeights = new double[Mesh.ELEMENT_NODES];

  /** The lagged vector at each of the latest steps' ends, the latest first. */
  private final double[][] ends;

  private int firstNode;

  /** ξ, the depth as a share of the domain. */
  private double position = Double.NaN;

  /**
   * At the start.
   *
   * @param changeOfTangent for each of the field's tangents, its index among the changes
   */
  Probe(
      int sensor,
      boolean onHeater,
      Field field,
      Coefficients[] changes,
      Tangents tangents,
      int[] changeOfTangent) {
    this.onHeater = onHeater;
    this.sensor = sensor;
    this.field = field;
    this.changes = changes;
    this.tangents = tangents;
    this.changeOfTangent = changeOfTangent;
    reading = new double[changes.length + 1];
    lagged = new Stages(reading.length);
    felt = new double[reading.length];
    offsets = new double[reading.length];
    offsets[0] = field.values.offsetKelvin[sensor];
    scaleErrors = new double[reading.length];
    scaleErrors[0] = field.values.scaleError[sensor];
    lagChanges = new double[reading.length];
    positionChanges = new double[reading.length];
    boolean lags = field.values.lagSeconds[sensor] != 0;
    for (int k = 0; k < changes.length; k++) {
      offsets[k + 1] = changes[k].offsetKelvin[sensor];
      scaleErrors[k + 1] = changes[k].scaleError[sensor];
      lagChanges[k + 1] = changes[k].lagSeconds[sensor];
      lags |= lagChanges[k + 1] != 0;
    }
    canLag = lags;
    ends = new double[StepEnds.KEPT][reading.length];
    locate();
    feel(lagged.value);
    endStep();
  }

  /**
   * Follows a change of the depths.
   *
   * @return false if the sensor now lies outside the domain
   */
  boolean locate() {
    Coefficients values = field.values;
    double perMetre = 1 / values.lengthMetres(0);
    double now = (values.depthMetres[sensor] - values.endMetres[0][0]) / values.lengthMetres(0);
    if (now != position) {
      position = now;
      double inside = Math.max(0, Math.min(1, position));
      firstNode = field.specimen.mesh.interpolate(inside, weights, slopeWeights);
      Coefficients.add(weights, position - inside, slopeWeights);
    }
    for (int k = 0; !onHeater && k < changes.length; k++) {
      Coefficients change = changes[k];
      positionChanges[k + 1] =
          (change.depthMetres[sensor] - change.endMetres[0][0] - position * change.lengthMetres(0))
              * perMetre;
    }
    return position >= -OVERHANG && position <= 1 + OVERHANG;
  }

  /** Solves lag·(Y − known) = g·(T − Y), which holds at zero lag too, and its derivatives. */
  void solveStage(int stage, double stepSeconds) {
    if (!canLag) {
      if (stage == Stages.COUNT - 1) {
        feel(lagged.value);
      }
      return;
    }
    double stageSeconds = Stages.GAMMA * stepSeconds;
    feel(felt);
    double inertia = 1 / (field.values.lagSeconds[sensor] + stageSeconds);
    double response = stageSeconds * inertia;
    double known = lagged.begin(stage, 0);
    double rise = response * (felt[0] - known);
    double kelvinPerLag = rise * inertia;
    lagged.value[0] = known + rise;
    for (int k = 1; k < felt.length; k++) {
      known = lagged.begin(stage, k);
      lagged.value[k] = known + response * (felt[k] - known) - lagChanges[k] * kelvinPerLag;
    }
  }

  /** Goes back to the start of a step that failed after its first stage. */
  void undo() {
    if (canLag) {
      lagged.undo();
    }
  }

  /** Overwrites a vector with the field at the sensor's depth, which may move too. */
  private void feel(double[] vector) {
    double[] celsius = field.specimen.celsius;
    double slopeKelvin = dot(slopeWeights, celsius, firstNode);
    for (int k = 1; k < vector.length; k++) {
      vector[k] = slopeKelvin * positionChanges[k];
    }
    vector[0] = onHeater ? field.heater.celsius[0] : dot(weights, celsius, firstNode);
    for (int k = 0; k < changeOfTangent.length; k++) {
      vector[changeOfTangent[k] + 1] +=
          onHeater
              ? tangents.heaterKelvin[k]
              : dot(weights, tangents.specimenKelvin, k * celsius.length + firstNode);
    }
  }

  void endStep() {
    double[] oldest = ends[ends.length - 1];
    for (int end = ends.length - 1; end > 0; end--) {
      ends[end] = ends[end - 1];
    }
    ends[0] = oldest;
    System.arraycopy(lagged.value, 0, oldest, 0, oldest.length);
  }

  /** Sets {@link #reading} from the latest steps' ends, with a weight for each. */
  void read(double[] endWeights) {
    double[] latest = ends[0];
    double[] second = ends[1];
    double[] third = ends[2];
    double[] fourth = ends[3];
    for (int k = 0; k < reading.length; k++) {
      reading[k] =
          endWeights[0] * latest[k]
              + endWeights[1] * second[k]
              + endWeights[2] * third[k]
              + endWeights[3] * fourth[k];
    }
    addScaleAndOffset(reading, reading);
  }

  /** Overwrites a vector with the reading at the latest step's end. */
  void readStepEnd(double[] vector) {
    addScaleAndOffset(ends[0], vector);
  }

  private void addScaleAndOffset(double[] sensed, double[] read) {
    double riseKelvin = sensed[0] - field.values.referenceCelsius;
    double gain = 1 + scaleErrors[0];
    read[0] = sensed[0] + (offsets[0] + scaleErrors[0] * riseKelvin);
    for (int k = 1; k < sensed.length; k++) {
      read[k] = gain * sensed[k] + offsets[k] + scaleErrors[k] * riseKelvin;
    }
  }

  /** Moves the temperature by these multiples of its sensitivities. */
  void correct(double[] amounts) {
    for (double[] end : ends) {
      correct(end, amounts);
    }
    correct(lagged.value, amounts);
    correct(scaleErrors, amounts);
    correct(offsets, amounts);
    correct(reading, amounts);
  }

  private static void correct(double[] vector, double[] amounts) {
    double moved = 0;
    for (int k = 0; k < amounts.length; k++) {
      moved += amounts[k] * vector[k + 1];
    }
    vector[0] += moved;
  }

  /** Over one element's nodes. */
  private static double dot(double[] weights, double[] values, int first) {
    return weights[0] * values[first]
        + weights[1] * values[first + 1]
        + weights[2] * values[first + 2]
        + weights[3] * values[first + 3]
        + weights[4] * values[first + 4]
        + weights[5] * values[first + 5];
  }
}
