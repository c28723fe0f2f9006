package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.math.StepEnds;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Marches one run, and hands on its traces a piece at a time, so that memory stays bounded. */
final class Tracer {
  private static final int MOST_ENDS = 1024;

  /** A start's influence dies away; below this, its square would lose digits to underflow. */
  private static final double LEAST_GRADIENT = 1e-100;

  private final Experiment experiment;
  private final List<Channel> channels;
  private final March model;
  private final double[] scales;
  private final int firstChannel;
  private final Consumer<Trace> sink;
  private double[] endSeconds = new double[MOST_ENDS / 8];

  // By channel.
  private final double[][][] ends;
  private final int[] nextRow;

  private int count;

  /**
   * For a model before its first row.
   *
   * @param scales for each of its sensitivities, how much of the change makes a unit step
   * @param firstChannel where the run's channels begin among the evidence's
   */
  Tracer(
      Experiment experiment, March model, double[] scales, int firstChannel, Consumer<Trace> sink) {
    this.experiment = experiment;
    this.model = model;
    this.scales = scales;
    this.firstChannel = firstChannel;
    this.sink = sink;
    channels = experiment.fitted();
    ends = new double[channels.size()][endSeconds.length][];
    nextRow = new int[channels.size()];
  }

  /** Goes to the window's end; false if the model has no solution. */
  boolean run() {
    int lastRow = experiment.lastScoredRow();
    Advance advance = Advance.REACHED;
    if (model instanceof SlabModel stepping) {
      advance = stepping.advanceTo(lastRow, this::addEnd);
    } else {
      while (model.row() < lastRow && (advance = model.advance()) == Advance.REACHED) {
        addEnd(experiment.readings().recording().seconds(model.row()));
      }
    }
    if (advance != Advance.FAILED && count > 0) {
      handOn(true);
    }
    return advance != Advance.FAILED;
  }

  private void addEnd(double seconds) {
    if (count == MOST_ENDS) {
      handOn(false);
    } else if (count == endSeconds.length) {
      endSeconds = Arrays.copyOf(endSeconds, 2 * count);
      Arrays.setAll(ends, j -> Arrays.copyOf(ends[j], 2 * count));
    }
    int next = Math.max(count + 1, StepEnds.KEPT);
    Arrays.fill(endSeconds, count, next, seconds);
    for (int j = 0; j < ends.length; j++) {
      double[] vector = read(channels.get(j).sensor());
      for (int end = count; end < next; end++) {
        ends[j][end] = vector;
      }
    }
    count = next;
  }

  private double[] read(int sensor) {
    double[] vector = new double[1 + scales.length];
    if (model instanceof SlabModel stepping) {
      stepping.readStepEnd(sensor, vector);
    } else {
      Arrays.setAll(vector, k -> k == 0 ? model.celsius(sensor) : model.sensitivity(sensor, k - 1));
    }
    for (int k = 0; k < scales.length; k++) {
      double slope = scales[k] * vector[k + 1];
      vector[k + 1] = Math.abs(slope) < LEAST_GRADIENT ? 0 : slope;
    }
    return vector;
  }

  /** Gives away the rows that the ends so far cover, and keeps the ends that later rows need. */
  private void handOn(boolean finished) {
    var steps = new Trace.Steps(Arrays.copyOf(endSeconds, count), !(model instanceof SlabModel));
    for (int j = 0; j < ends.length; j++) {
      Channel channel = channels.get(j);
      int toRow = finished ? Math.max(nextRow[j], model.row() + 1) : nextRow[j];
      while (!finished
          && toRow < channel.readings().rows()
          && steps.secondsOf(channel.readings(), toRow, channel.sensor())
              <= endSeconds[count - 1]) {
        toRow++;
      }
      double[][] own = Arrays.copyOf(ends[j], count);
      sink.accept(new Trace(firstChannel + j, channel, steps, own, nextRow[j], toRow, null));
      nextRow[j] = toRow;
      System.arraycopy(own, count - StepEnds.KEPT, ends[j], 0, StepEnds.KEPT);
    }
    System.arraycopy(endSeconds, count - StepEnds.KEPT, endSeconds, 0, StepEnds.KEPT);
    count = StepEnds.KEPT;
  }
}
