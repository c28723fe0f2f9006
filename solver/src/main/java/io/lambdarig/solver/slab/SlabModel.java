package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.TemperatureRange;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marches a slab through a recording, row by row, giving what each sensor should read and the exact
 * derivatives of that discrete answer. Marching allocates nothing.
 */
public final class SlabModel implements March {
  /** What came of trying to reach the next row. */
  public enum Advance {
    REACHED,
    /** There is no next row yet, or no reading yet for a face to follow up to it. */
    WAITING,
    /** The equations have no solution: λ or c reaches zero. The model is of no further use. */
    FAILED
  }

  /** A step whose Newton iteration fails is halved, at most this many times over. */
  private static final int MOST_HALVINGS = 7;

  private final Readings readings;
  private final Forcing forcing;
  private final Field field;
  private final Tangent[] tangents;

  /**
   * Those that reach the field. A flaw of a sensor that no face follows changes its reading alone.
   */
  private final Tangent[] fieldTangents;

  private final Probe[] probes;

  private final StepEnds stepEnds = new StepEnds();

  /** For each sensor, its place among the probes. */
  private final int[] probeOf;

  /** For each probe, when its reading in the coming row was taken; infinity once it is read. */
  private final double[] dueSeconds;

  private int row = -1;
  private double startSeconds;
  private double seconds;

  private double coldestCelsius;
  private double hottestCelsius;
  private boolean sound;

  /** A model before its first row, with sensitivities to each of the changes. */
  public SlabModel(
      Slab slab,
      Trial trial,
      List<? extends Change> changes,
      Resolution resolution,
      Readings readings) {
    this.readings = readings;
    forcing = new Forcing(slab, readings, resolution);
    CoefficientSource source = new CoefficientSource(slab, trial);
    Coefficients values = source.values();
    field = new Field(slab, resolution, values, trial.conductivity().at(values.initialCelsius));
    tangents = new Tangent[changes.size()];
    Arrays.setAll(tangents, k -> new Tangent(field, source.change(changes.get(k))));
    fieldTangents =
        IntStream.range(0, tangents.length)
            .filter(k -> !changesOneReadingAlone(changes.get(k), slab))
            .mapToObj(k -> tangents[k])
            .toArray(Tangent[]::new);
    probes =
        IntStream.range(0, slab.sensors().size())
            .filter(slab::predicts)
            .mapToObj(
                sensor ->
                    new Probe(sensor, slab.sensors().get(sensor).isOnHeater(), field, tangents))
            .toArray(Probe[]::new);
    probeOf = new int[slab.sensors().size()];
    Arrays.fill(probeOf, -1);
    for (int k = 0; k < probes.length; k++) {
      probeOf[probes[k].sensor] = k;
    }
    dueSeconds = new double[probes.length];
    coldestCelsius = values.initialCelsius;
    hottestCelsius = values.initialCelsius;
    sound = refresh();
  }

  @Override
  public Advance advance() {
    if (!sound) {
      return Advance.FAILED;
    }
    int next = row + 1;
    if (next >= readings.rows() || !forcing.reaches(next)) {
      return Advance.WAITING;
    }
    if (next == 0) {
      startSeconds = forcing.startSeconds();
      seconds = startSeconds;
      stepEnds.add(seconds);
    }
    for (int k = 0; k < probes.length; k++) {
      dueSeconds[k] = readings.seconds(next, probes[k].sensor);
    }
    readProbesDue();
    while (sound && seconds < readings.recording().seconds(next)) {
      double from = seconds;
      double to = forcing.begin(from, next);

      int steps = forcing.steps(from, to);
      for (int k = 1; sound && k <= steps; k++) {
        sound = stepTo(k == steps ? to : from + (to - from) * k / steps, MOST_HALVINGS);
      }
    }
    row = next;
    return sound ? Advance.REACHED : Advance.FAILED;
  }

  @Override
  public int row() {
    return row;
  }

  @Override
  public double celsius(int sensor) {
    return probes[probeOf[sensor]].reading[0];
  }

  @Override
  public double sensitivity(int sensor, int change) {
    return probes[probeOf[sensor]].reading[change + 1];
  }

  @Override
  public TemperatureRange reached() {
    return new TemperatureRange(coldestCelsius, hottestCelsius);
  }

  /**
   * Moves the coefficients by these multiples of the changes, and the state by the same multiples
   * of its sensitivities, as if the march had used the new values all along. A change of the
   * conductivity must have the conductivity's own knots.
   *
   * @return false if λ or c is no longer positive, which leaves the model of no further use
   */
  public boolean correct(double[] amounts) {
    for (int k = 0; k < amounts.length; k++) {
      tangents[k].correct(amounts[k]);
      for (Probe probe : probes) {
        probe.correct(k, amounts[k]);
      }
    }
    sound &= refresh();
    return sound;
  }

  /** The heated face's temperature at the last step's end, which is not before the row. */
  public double frontCelsius() {
    return field.specimen.celsius[0];
  }

  /** The heat stored since the start, layers included, in J/m². */
  double storedJoulesPerM2() {
    double sum = 0;
    for (Link link : field.links) {
      sum += link.storedJoulesPerM2();
    }
    return sum;
  }

  private static boolean changesOneReadingAlone(Change change, Slab slab) {
    return change instanceof Quantity quantity
        && switch (quantity.kind()) {
          case DEPTH, OFFSET, LAG, SENSOR_GAIN -> slab.predicts(quantity.index());
          default -> false;
        };
  }

  private boolean refresh() {
    boolean possible = field.refresh();
    for (Tangent tangent : fieldTangents) {
      tangent.refresh();
    }
    for (Probe probe : probes) {
      possible &= probe.locate();
    }
    return possible;
  }

  private boolean stepTo(double endSeconds, int halvingsLeft) {
    double stepSeconds = endSeconds - seconds;
    if (stepSeconds <= 0) {
      return true; // The interval is within the rounding of its times.
    }
    for (int stage = 0; stage < Stages.COUNT; stage++) {
      double stageEnd = endSeconds - (1 - Stages.share(stage)) * stepSeconds;
      field.drive(forcing, stageEnd, stageEnd - startSeconds);
      if (!field.solveStage(stage, stepSeconds)) {
        undo(stage);
        return halvingsLeft > 0
            && stepTo(seconds + stepSeconds / 2, halvingsLeft - 1)
            && stepTo(endSeconds, halvingsLeft - 1);
      }
      for (Tangent tangent : fieldTangents) {
        tangent.solveStage(stage, stepSeconds);
      }
      for (Probe probe : probes) {
        probe.solveStage(stage, stepSeconds);
      }
    }
    seconds = endSeconds;
    stepEnds.add(seconds);
    for (Probe probe : probes) {
      probe.endStep();
    }
    double[] celsius = field.specimen.celsius;
    coldestCelsius = Math.min(coldestCelsius, Math.min(celsius[0], celsius[celsius.length - 1]));
    hottestCelsius = Math.max(hottestCelsius, Math.max(celsius[0], celsius[celsius.length - 1]));
    readProbesDue();
    return true;
  }

  private void undo(int failedStage) {
    field.undo();
    if (failedStage > 0) {
      for (Tangent tangent : fieldTangents) {
        tangent.undo();
      }
      for (Probe probe : probes) {
        probe.undo();
      }
    }
  }

  private void readProbesDue() {
    for (int k = 0; k < probes.length; k++) {
      if (dueSeconds[k] <= seconds) {
        stepEnds.weigh(dueSeconds[k]);
        probes[k].read(stepEnds.weights);
        dueSeconds[k] = Double.POSITIVE_INFINITY;
      }
    }
  }
}
