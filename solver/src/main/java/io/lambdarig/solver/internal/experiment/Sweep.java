package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One march through every experiment. Each takes sensitivities only along the directions that act
 * on it, so the cost grows with the number of runs and not with its square.
 *
 * @param trials one for each experiment
 * @param marched the meshes that the march itself uses
 * @param correction if present, it takes the model from those meshes to the next finer ones
 */
public record Sweep(
    Evidence evidence,
    List<Trial> trials,
    Meshes marched,
    List<Direction> directions,
    Optional<Correction> correction) {
  /** With no correction. */
  public Sweep(Evidence evidence, List<Trial> trials, Meshes meshes, List<Direction> directions) {
    this(evidence, trials, meshes, directions, Optional.empty());
  }

  /** The meshes whose accuracy the model has. */
  public Meshes meshes() {
    return correction.isPresent() ? marched.finer() : marched;
  }

  public Sweep along(List<Direction> others) {
    return new Sweep(evidence, trials, marched, others, correction);
  }

  Sweep with(Optional<Correction> other) {
    return new Sweep(evidence, trials, marched, directions, other);
  }

  /** A trace of this march, with this sweep's correction. */
  Trace corrected(Trace trace) {
    return trace.corrected(correction.isPresent() ? correction.get().of(trace.index()) : null);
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

  /**
   * Marches, and gives the sink each channel's traces in order. Their gradients are along {@link
   * #columnsOf} the channel.
   *
   * @return each experiment's model at the last row that it reached; empty if one has no solution
   */
  public Optional<List<March>> run(Consumer<Trace> sink) {
    Consumer<Trace> correcting = trace -> sink.accept(corrected(trace));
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
      March model = experiment.march(trials.get(index), changes, marched.get(index));
      if (!new Tracer(experiment, model, scales, firstChannel, correcting).run()) {
        return Optional.empty();
      }
      models.add(model);
      firstChannel += experiment.fitted().size();
    }
    return Optional.of(models);
  }
}
