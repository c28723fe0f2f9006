package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the sensors would have read if an estimate were exact, to draw over the real readings. */
public final class ModelledReadings {
  /** Takes the model's value for one reading. */
  @FunctionalInterface
  public interface Sink {
    void accept(int row, int sensor, double celsius);
  }

  private ModelledReadings() {}

  /** Gives each fitted sensor's value, row by row; nothing if the estimate has no curve. */
  public static void trace(
      Identification identification, Recording recording, Estimate estimate, Sink sink) {
    trace(
        identification,
        new Run(identification.slab(), recording, identification.window()),
        0,
        estimate,
        sink);
  }

  /** The same for the run with this index in a joint fit. */
  public static void trace(
      Identification identification, Run run, int index, Estimate estimate, Sink sink) {
    Conductivity conductivity = estimate.conductivity().orElse(null);
    if (conductivity == null) {
      return;
    }
    Slab slab = run.slab();
    Experiment experiment = identification.evidence(List.of(run), Scheme.SPECTRAL_ELEMENTS).first();
    Map<Quantity, Double> values = new LinkedHashMap<>();
    for (Quantity quantity : Quantity.allOf(slab)) {
      if (quantity.kind() == Quantity.Kind.INITIAL_TEMPERATURE) {
        values.put(quantity, experiment.initialCelsius());
      }
    }
    String own = Unknown.prefixOf(index);
    for (Estimate.Measured measured : estimate.also()) {
      String key = measured.key().substring(measured.key().startsWith(own) ? own.length() : 0);
      Quantity.named(key, slab).ifPresent(found -> values.put(found, measured.value()));
    }
    Trial trial = new Trial(conductivity.curve(), values);
    Resolution resolution = Resolution.of(slab, trial, experiment.readings()).atLevel(1);
    SlabModel model = new SlabModel(slab, trial, List.of(), resolution, experiment.readings());
    while (model.advance() == SlabModel.Advance.REACHED) {
      for (Channel channel : experiment.fitted()) {
        sink.accept(model.row(), channel.sensor(), model.celsius(channel.sensor()));
      }
    }
  }
}
