package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One march through every experiment. Each takes sensitivities only along the directions that act
 * on it, so the cost grows with the number of runs and not with its square.
 *
 * @param trials one for each experiment
 */
public record Sweep(
    Evidence evidence, List<Trial> trials, Meshes meshes, List<Direction> directions) {
  /** A start's influence dies away; below this, its square would lose digits to underflow. */
  private static final double LEAST_GRADIENT = 1e-100;

  /** Takes the model's value for one channel in one row, whether or not there is a reading. */
  @FunctionalInterface
  public interface Sink {
    /** The gradient is along {@link #columnsOf} the channel, and its storage is reused. */
    void accept(int channel, int row, double modelCelsius, double[] gradient);
  }

  public Sweep along(List<Direction> others) {
    return new Sweep(evidence, trials, meshes, others);
  }

  /** Which of the directions act on a channel. */
  public int[] columnsOf(int channel) {
    int experiment = 0;
    for (int left = channel; left >= evidence.experiments().get(experiment).fitted().size(); ) {
      left -= evidence.experiments().get(experiment++).fitted().size();
    }
    return columnsIn(experiment);
  }

  /** Which of the directions act on an experiment. */
  public int[] columnsIn(int experiment) {
    int[] columns = new int[directions.size()];
    int count = 0;
    for (int k = 0; k < columns.length; k++) {
      if (directions.get(k).actsOn(experiment)) {
        columns[count++] = k;
      }
    }
    return Arrays.copyOf(columns, count);
  }

  /** A channel's rows, taken from its own columns to all the directions. */
  public SquareRootInformation widened(SquareRootInformation rows, int channel) {
    return rows.size() == directions.size()
        ? rows
        : rows.widened(directions.size(), columnsOf(channel));
  }

  /** Each experiment's model at the last row that it reached; empty if one has no solution. */
  public Optional<List<March>> run(Sink sink) {
    List<March> models = new ArrayList<>();
    int firstChannel = 0;
    for (Experiment experiment : evidence.experiments()) {
      int index = models.size();
      List<Change> changes = new ArrayList<>();
      int[] columns = columnsIn(index);
      double[] scales = new double[columns.length];
      for (int k = 0; k < columns.length; k++) {
        changes.add(directions.get(columns[k]).change());
        scales[k] = directions.get(columns[k]).scale();
      }
      March model = experiment.march(trials.get(index), changes, meshes.get(index));
      if (!march(experiment, model, scales, firstChannel, sink)) {
        return Optional.empty();
      }
      models.add(model);
      firstChannel += experiment.fitted().size();
    }
    return Optional.of(models);
  }

  private static boolean march(
      Experiment experiment, March model, double[] scales, int firstChannel, Sink sink) {
    int[] sensors = new int[experiment.fitted().size()];
    Arrays.setAll(sensors, k -> experiment.fitted().get(k).sensor());
    double[] gradient = new double[scales.length];
    Advance advance;
    while ((advance = model.advance()) == Advance.REACHED) {
      for (int j = 0; j < sensors.length; j++) {
        for (int k = 0; k < scales.length; k++) {
          double slope = scales[k] * model.sensitivity(sensors[j], k);
          gradient[k] = Math.abs(slope) < LEAST_GRADIENT ? 0 : slope;
        }
        sink.accept(firstChannel + j, model.row(), model.celsius(sensors[j]), gradient);
      }
      if (experiment.endsBy(model.row())) {
        break;
      }
    }
    return advance != Advance.FAILED;
  }
}
