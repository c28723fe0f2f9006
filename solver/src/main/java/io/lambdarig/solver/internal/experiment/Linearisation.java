package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.March;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares rows of one sweep. Each channel's are kept apart and unweighted, so that they
 * can be weighted anew without another march. The traces are kept too, unless they are very many,
 * and then whatever needs them marches again.
 */
public final class Linearisation {
  /** The most numbers that the traces kept may hold, which is 2 MB. */
  private static final int MOST_KEPT = 250_000;

  private final Sweep sweep;
  private final List<March> models;
  private final @Nullable List<Trace> kept;

  /** Made when first needed, from the readings that are scored then. */
  private SquareRootInformation @Nullable [] byChannel;

  private Linearisation(Sweep sweep, List<March> models, @Nullable List<Trace> kept) {
    this.sweep = sweep;
    this.models = models;
    this.kept = kept;
  }

  /** Marches, unless the model has no solution. */
  public static Optional<Linearisation> of(Sweep sweep) {
    Gathering gathering = new Gathering(sweep);
    return sweep.run(gathering::add).map(gathering::finish);
  }

  /** The traces of a march in progress, or their rows once they are too many to keep. */
  private static final class Gathering {
    private final Sweep sweep;
    private final List<Trace> traces = new ArrayList<>();
    private RowBuffer @Nullable [] buffers;
    private long numbers;

    Gathering(Sweep sweep) {
      this.sweep = sweep;
    }

    void add(Trace trace) {
      traces.add(trace);
      numbers += (long) trace.ends().length * (trace.ends()[0].length + 4);
      if (numbers > MOST_KEPT) {
        buffers = buffers == null ? buffersFor(sweep) : buffers;
        for (Trace waiting : traces) {
          waiting.addTo(buffers[waiting.index()]);
        }
        traces.clear();
      }
    }

    Linearisation finish(List<March> models) {
      Linearisation made = new Linearisation(sweep, models, buffers == null ? traces : null);
      made.byChannel = buffers == null ? null : made.rowsIn(buffers);
      return made;
    }
  }

  public Sweep sweep() {
    return sweep;
  }

  /** Each experiment's model as it was marched, at the last row that it reached. */
  public List<March> models() {
    return models;
  }

  /** The same at the sweep's full accuracy, for going on from. After a correction, this marches. */
  public List<March> fullModels() {
    return sweep.correction().isEmpty()
        ? models
        : new Sweep(sweep.evidence(), sweep.trials(), sweep.meshes(), sweep.directions())
            .run(trace -> {})
            .orElse(models);
  }

  /** The temperatures that any face has had. */
  public TemperatureRange reached() {
    return models.stream().map(March::reached).reduce(TemperatureRange::including).orElseThrow();
  }

  /** The same march with no correction, against the readings that are scored now. */
  public Linearisation uncorrected() {
    return with(Optional.empty());
  }

  /** The same march, corrected to the next finer level, unless that has no solution. */
  public Optional<Linearisation> corrected() {
    Evidence evidence = sweep.evidence();
    Residuals fine = new Residuals(evidence);
    Sweep finer = new Sweep(evidence, sweep.trials(), sweep.marched().finer(), List.of());
    if (finer.run(trace -> fine.take(trace, new double[0])).isEmpty()) {
      return Optional.empty();
    }
    Residuals coarse = uncorrected().residuals();
    return Optional.of(with(Optional.of(new Correction(coarse, fine, evidence.channels().size()))));
  }

  /** Along further directions too. If the traces are kept, only those directions are marched. */
  public Linearisation widenedBy(List<Direction> further) {
    if (further.isEmpty()) {
      return this;
    }
    List<Direction> all = new ArrayList<>(sweep.directions());
    all.addAll(further);
    // The same temperatures were reached before, so neither march can fail.
    if (kept == null) {
      return of(sweep.along(all)).orElseThrow();
    }
    List<Trace> wider = new ArrayList<>();
    return sweep
        .along(further)
        .run(trace -> wider.add(kept.get(wider.size()).widenedBy(trace)))
        .map(unused -> new Linearisation(sweep.along(all), models, wider))
        .orElseThrow();
  }

  private Linearisation with(Optional<Correction> correction) {
    Sweep other = sweep.with(correction);
    return new Linearisation(
        other, models, kept == null ? null : kept.stream().map(other::corrected).toList());
  }

  /** Gives every trace in turn. */
  public void replay(Consumer<Trace> sink) {
    if (kept == null) {
      sweep.run(sink);
    } else {
      kept.forEach(sink);
    }
  }

  public Residuals residuals() {
    Residuals residuals = new Residuals(sweep.evidence());
    Consumer<Trace> take = trace -> residuals.take(trace, new double[0]);
    if (kept == null) {
      sweep.along(List.of()).run(take);
    } else {
      kept.forEach(take);
    }
    return residuals;
  }

  /** As they would be, to first order, after this step along the directions. */
  public Residuals residualsAfter(double[] step) {
    Residuals residuals = new Residuals(sweep.evidence());
    replay(
        trace ->
            residuals.take(
                trace,
                Arrays.stream(sweep.columnsOf(trace.index())).mapToDouble(k -> step[k]).toArray()));
    return residuals;
  }

  public SquareRootInformation rowsOf(int channel) {
    if (byChannel == null) {
      RowBuffer[] buffers = buffersFor(sweep);
      replay(trace -> trace.addTo(buffers[trace.index()]));
      byChannel = rowsIn(buffers);
    }
    return byChannel[channel];
  }

  /** Every channel's rows, each divided by its noise. */
  public SquareRootInformation weighted(double[] noiseKelvin) {
    SquareRootInformation rows = new SquareRootInformation(sweep.directions().size());
    for (int channel = 0; channel < noiseKelvin.length; channel++) {
      rows.add(rowsOf(channel), 1 / noiseKelvin[channel]);
    }
    return rows;
  }

  private static RowBuffer[] buffersFor(Sweep sweep) {
    RowBuffer[] buffers = new RowBuffer[sweep.evidence().channels().size()];
    Arrays.setAll(buffers, channel -> new RowBuffer(sweep.columnsOf(channel).length));
    return buffers;
  }

  private SquareRootInformation[] rowsIn(RowBuffer[] buffers) {
    SquareRootInformation[] rows = new SquareRootInformation[buffers.length];
    Arrays.setAll(rows, channel -> sweep.widened(buffers[channel].information(), channel));
    return rows;
  }
}
