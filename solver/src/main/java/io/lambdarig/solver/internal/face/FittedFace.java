package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** How hot the face got, by the run's own fit. */
public final class FittedFace {
  private FittedFace() {}

  /** Empty without a sound fit. Beyond the temperatures read, λ is taken to stay level. */
  public static OptionalDouble peakCelsius(
      Slab slab, double startCelsius, Estimate estimate, Recording recording) {
    if (estimate.verdict() != Verdict.OK || estimate.conductivity().isEmpty()) {
      return OptionalDouble.empty();
    }
    TreeMap<Double, Double> table = new TreeMap<>();
    for (Conductivity.Point point : estimate.conductivity().get().points()) {
      table.put(point.celsius(), point.wattsPerMK());
    }
    table.put(table.lastKey() + 1, table.lastEntry().getValue());
    Map<Quantity, Double> values = new LinkedHashMap<>();
    for (Estimate.Measured measured : estimate.also()) {
      Quantity.named(measured.key(), slab).ifPresent(found -> values.put(found, measured.value()));
    }
    Trial trial =
        new Trial(
            PiecewiseLinear.of(
                table.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                table.values().stream().mapToDouble(Double::doubleValue).toArray()),
            values);
    Slab started =
        slab.withStart(
            OptionalDouble.of(slab.initialCelsius().orElse(startCelsius)), slab.ambientCelsius());
    Readings rows = new Readings(recording, recording.size());
    Resolution draft = Resolution.of(started, trial, rows).atLevel(Resolution.DRAFT);
    SlabModel model = new SlabModel(started, trial, List.of(), draft, rows);
    double peak = startCelsius;
    while (model.advance() == SlabModel.Advance.REACHED) {
      peak = Math.max(peak, model.frontCelsius());
    }
    return OptionalDouble.of(peak);
  }
}
