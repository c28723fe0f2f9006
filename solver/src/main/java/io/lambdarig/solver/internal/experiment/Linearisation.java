package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.March;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares rows of one sweep. Each channel's are kept apart and unweighted, so that they
 * can be weighted anew without another march.
 */
public final class Linearisation {
  /** Up to this many readings, keeping the residuals costs less than marching again for them. */
  private static final int MOST_KEPT = 100_000;

  private final Sweep sweep;
  private final List<March> models;
  private final @Nullable Residuals kept;
  private final SquareRootInformation[] byChannel;

  private Linearisation(
      Sweep sweep, List<March> models, @Nullable Residuals kept, RowBuffer[] buffers) {
    this.sweep = sweep;
    this.models = models;
    this.kept = kept;
    byChannel = new SquareRootInformation[buffers.length];
    Arrays.setAll(byChannel, channel -> sweep.widened(buffers[channel].information(), channel));
  }

  /** Marches, unless the model has no solution. */
  public static Optional<Linearisation> of(Sweep sweep) {
    Evidence evidence = sweep.evidence();
    Channel[] channels = evidence.channels().toArray(new Channel[0]);
    RowBuffer[] buffers = new RowBuffer[channels.length];
    Arrays.setAll(buffers, channel -> new RowBuffer(sweep.columnsOf(channel).length));
    boolean small = (long) evidence.rows() * evidence.first().fitted().size() <= MOST_KEPT;
    Residuals kept = small ? new Residuals(evidence) : null;
    return sweep
        .run(
            (channel, row, modelCelsius, gradient) -> {
              double celsius = channels[channel].celsius(row);
              if (!Double.isNaN(celsius)) {
                buffers[channel].add(gradient, celsius - modelCelsius);
              }
              if (kept != null) {
                kept.set(channel, row, modelCelsius);
              }
            })
        .map(models -> new Linearisation(sweep, models, kept, buffers));
  }

  public Sweep sweep() {
    return sweep;
  }

  /** Each experiment's model, at the last row that it reached. */
  public List<March> models() {
    return models;
  }

  /** The temperatures that any face has had. */
  public TemperatureRange reached() {
    return models.stream().map(March::reached).reduce(TemperatureRange::including).orElseThrow();
  }

  /** For a long recording this marches again. */
  public Residuals residuals() {
    return kept != null ? kept : Residuals.after(sweep.along(List.of()));
  }

  public SquareRootInformation rowsOf(int channel) {
    return byChannel[channel];
  }

  /** Every channel's rows, each divided by its noise. */
  public SquareRootInformation weighted(double[] noiseKelvin) {
    SquareRootInformation rows = new SquareRootInformation(sweep.directions().size());
    for (int channel = 0; channel < byChannel.length; channel++) {
      rows.add(byChannel[channel], 1 / noiseKelvin[channel]);
    }
    return rows;
  }
}
