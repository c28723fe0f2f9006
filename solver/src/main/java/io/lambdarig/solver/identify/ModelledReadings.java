package io.lambdarig.solver.identify;

import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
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
    Conductivity conductivity = estimate.conductivity().orElse(null);
    if (conductivity == null) {
      return;
    }
    Slab slab = identification.slab();
    Survey survey = new Survey(slab, recording, recording.size());
    Map<Quantity, Double> values =
        new LinkedHashMap<>(
            Unknowns.describedWith(conductivity.curve(), identification, survey).values());
    for (Estimate.Measured measured : estimate.also()) {
      Quantity.named(measured.key(), slab).ifPresent(found -> values.put(found, measured.value()));
    }
    Trial trial = new Trial(conductivity.curve(), values);
    Resolution resolution = Resolution.of(slab, trial, survey.readings).atLevel(1);
    SlabModel model = new SlabModel(slab, trial, List.of(), resolution, survey.readings);
    while (model.advance() == SlabModel.Advance.REACHED) {
      for (int sensor : survey.fitted) {
        sink.accept(model.row(), sensor, model.celsius(sensor));
      }
    }
  }
}
