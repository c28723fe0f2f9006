package io.lambdarig.solver.slab;

/**
 * One modelled sensor: the field at its depth or the heater, through its lag and its gain, plus its
 * offset. Entry 0 of each vector is the temperature, and entry k + 1 its sensitivity along tangent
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

  /** With no lag, and no tangent that brings one, only a step's last stage counts. */
  private final boolean canLag;

  private final boolean onHeater;
  private final Field field;
  private final Tangent[] tangents;
  private final double[] weights = new double[Mesh.ELEMENT_NODES];
  private final double[] slopeWeights = new double[Mesh.ELEMENT_NODES];

  /** The lagged vector at each of the latest steps' ends, the latest first. */
  private final double[][] ends;

  private int firstNode;

  /** ξ, the depth as a share of the domain. */
  private double position = Double.NaN;

  Probe(int sensor, boolean onHeater, Field field, Tangent[] tangents) {
    this.onHeater = onHeater;
    this.sensor = sensor;
    this.field = field;
    this.tangents = tangents;
    reading = new double[tangents.length + 1];
    lagged = new Stages(reading.length);
    felt = new double[reading.length];
    offsets = new double[reading.length];
    offsets[0] = field.values.offsetKelvin[sensor];
    scaleErrors = new double[reading.length];
    scaleErrors[0] = field.values.scaleError[sensor];
    boolean lags = field.values.lagSeconds[sensor] != 0;
    for (int k = 0; k < tangents.length; k++) {
      offsets[k + 1] = tangents[k].change.offsetKelvin[sensor];
      scaleErrors[k + 1] = tangents[k].change.scaleError[sensor];
      lags |= tangents[k].change.lagSeconds[sensor] != 0;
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
    double now = (values.depthMetres[sensor] - values.endMetres[0][0]) / values.lengthMetres(0);
    if (now != position) {
      position = now;
      double inside = Math.max(0, Math.min(1, position));
      firstNode = field.specimen.mesh.interpolate(inside, weights, slopeWeights);
      Coefficients.add(weights, position - inside, slopeWeights);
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
    Coefficients values = field.values;
    feel(felt);
    lagged.begin(stage);
    double inertia = 1 / (values.lagSeconds[sensor] + stageSeconds);
    double response = stageSeconds * inertia;
    double rise = response * (felt[0] - lagged.known[0]);
    lagged.value[0] = lagged.known[0] + rise;
    for (int k = 1; k < felt.length; k++) {
      double known = lagged.known[k];
      double lagChange = tangents[k - 1].change.lagSeconds[sensor];
      lagged.value[k] = known + response * (felt[k] - known) - lagChange * rise * inertia;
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
    if (onHeater) {
      vector[0] = field.heater.celsius[0];
      for (int k = 0; k < tangents.length; k++) {
        vector[k + 1] = tangents[k].heaterKelvin[0];
      }
      return;
    }
    double[] celsius = field.specimen.celsius;
    vector[0] = dot(weights, celsius);
    double kelvinPerMetre = dot(slopeWeights, celsius) / field.values.lengthMetres(0);
    for (int k = 0; k < tangents.length; k++) {
      Coefficients change = tangents[k].change;
      double movedMetres =
          change.depthMetres[sensor] - change.endMetres[0][0] - position * change.lengthMetres(0);
      vector[k + 1] = dot(weights, tangents[k].specimenKelvin) + kelvinPerMetre * movedMetres;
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
    double riseKelvin = reading[0] - field.values.referenceCelsius;
    double gain = 1 + scaleErrors[0];
    reading[0] += offsets[0] + scaleErrors[0] * riseKelvin;
    for (int k = 1; k < reading.length; k++) {
      reading[k] = gain * reading[k] + offsets[k] + scaleErrors[k] * riseKelvin;
    }
  }

  /** Moves the temperature by a multiple of one of its sensitivities. */
  void correct(int tangent, double amount) {
    for (double[] end : ends) {
      end[0] += amount * end[tangent + 1];
    }
    lagged.value[0] += amount * lagged.value[tangent + 1];
    scaleErrors[0] += amount * scaleErrors[tangent + 1];
    offsets[0] += amount * offsets[tangent + 1];
    reading[0] += amount * reading[tangent + 1];
  }

  private double dot(double[] nodeWeights, double[] nodeValues) {
    double sum = 0;
    for (int i = 0; i < Mesh.ELEMENT_NODES; i++) {
      sum += nodeWeights[i] * nodeValues[firstNode + i];
    }
    return sum;
  }
}
