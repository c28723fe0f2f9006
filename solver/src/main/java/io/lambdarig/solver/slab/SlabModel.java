package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.math.StepEnds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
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
  private final Coefficients[] changes;

  /** Of the changes that reach the field. A predicted sensor's flaws change its reading alone. */
  private final Tangents tangents;

  private final int[] changeOfTangent;
  private final double[] tangentAmounts;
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
  private DoubleConsumer atStepEnd = endSeconds -> {};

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
    this.changes = new Coefficients[changes.size()];
    Arrays.setAll(this.changes, k -> source.change(changes.get(k)));
    double typicalWattsPerMK = trial.conductivity().at(values.initialCelsius);
    field = new Field(slab, resolution, values, this.changes, typicalWattsPerMK);
    changeOfTangent =
        IntStream.range(0, changes.size())
            .filter(k -> !changesOneReadingAlone(changes.get(k), slab))
            .toArray();
    Coefficients[] ofField = new Coefficients[changeOfTangent.length];
    Arrays.setAll(ofField, k -> this.changes[changeOfTangent[k]]);
    tangents = new Tangents(field, ofField);
    tangentAmounts = new double[ofField.length];
    List<Probe> predicted = new ArrayList<>();
    for (int sensor = 0; sensor < slab.sensors().size(); sensor++) {
      if (slab.predicts(sensor)) {
        boolean onHeater = slab.sensors().get(sensor).isOnHeater();
        predicted.add(new Probe(sensor, onHeater, field, this.changes, tangents, changeOfTangent));
      }
    }
    probes = predicted.toArray(new Probe[0]);
    probeOf = new int[slab.sensors().size()];
    Arrays.fill(probeOf, -1);
    for (int k = 0; k < probes.length; k++) {
      probeOf[probes[k].sensor] = k;
    }
    dueSeconds = new double[probes.length];
    Arrays.fill(dueSeconds, Double.POSITIVE_INFINITY);
    coldestCelsius = values.initialCelsius;
    hottestCelsius = values.initialCelsius;
    sound = refresh();
  }

  @Override
  public Advance advance() {
    return advanceTo(row + 1);
  }

  /**
   * Goes on to a later row, or as near to it as the readings allow, without reading the rows
   * between. The listener is told when each step ends, the start included, and may then {@link
   * #readStepEnd}.
   */
  @Internal
  public Advance advanceTo(int lastRow, DoubleConsumer listener) {
    DoubleConsumer usual = atStepEnd;
    atStepEnd = listener;
    Advance advance = advanceTo(lastRow);
    atStepEnd = usual;
    return advance;
  }

  /** Overwrites a vector with a sensor's value at the latest step's end, then its sensitivities. */
  @Internal
  public void readStepEnd(int sensor, double[] vector) {
    probes[probeOf[sensor]].readStepEnd(vector);
  }

  private Advance advanceTo(int lastRow) {
    Recording recording = readings.recording();
    while (sound && row < lastRow) {
      int next = row + 1;
      if (next >= readings.rows() || !forcing.reaches(next)) {
        return Advance.WAITING;
      }
      if (next == 0) {
        startSeconds = forcing.startSeconds();
        seconds = startSeconds;
        stepEnds.add(seconds);
        atStepEnd.accept(seconds);
      }
      // A march that follows a sensor may have to stop at any row, so it reads them all.
      for (int k = 0; (next == lastRow || forcing.follows()) && k < probes.length; k++) {
        dueSeconds[k] = readings.seconds(next, probes[k].sensor);
      }
      readProbesDue();
      while (sound && seconds < recording.seconds(next)) {
        double from = seconds;
        double to = forcing.begin(from, next);
        int steps = forcing.steps(from, to);
        for (int k = 1; sound && k <= steps; k++) {
          sound = stepTo(k == steps ? to : from + (to - from) * k / steps, MOST_HALVINGS);
        }
      }
      row = Math.max(next, Math.min(forcing.spannedRow(), lastRow - 1));
    }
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
      field.values.add(amounts[k], changes[k]);
    }
    for (int k = 0; k < tangentAmounts.length; k++) {
      tangentAmounts[k] = changeOfTangent[k] < amounts.length ? amounts[changeOfTangent[k]] : 0;
    }
    tangents.correct(tangentAmounts);
    for (Probe probe : probes) {
      probe.correct(amounts);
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
    tangents.refresh();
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
      tangents.solveStage(stage, stepSeconds);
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
    atStepEnd.accept(seconds);
    return true;
  }

  private void undo(int failedStage) {
    field.undo();
    if (failedStage > 0) {
      tangents.undo();
      for (Probe probe : probes) {
        probe.undo();
      }
    }
  }

  private void readProbesDue() {
    for (int k = 0; k < probes.length; k++) {
      if (dueSeconds[k] <= seconds) {
        probes[k].read(stepEnds.weigh(dueSeconds[k]));
        dueSeconds[k] = Double.POSITIVE_INFINITY;
      }
    }
  }
}
