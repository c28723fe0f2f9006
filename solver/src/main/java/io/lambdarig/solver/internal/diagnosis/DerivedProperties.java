package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** What follows from λ at one temperature and the specimen's other numbers, as estimated. */
final class DerivedProperties {
  /** Both divisors are linear in each quantity, so any step gives the exact slope. */
  private static final double STEP = 1e-3;

  private static final Set<Kind> IN_A_DIVISOR =
      EnumSet.of(
          Kind.THICKNESS,
          Kind.HEAT_CAPACITY,
          Kind.HEAT_CAPACITY_ROW,
          Kind.HEAT_CAPACITY_SCALE,
          Kind.HEAT_CAPACITY_SLOPE);

  private final Unknowns unknowns;
  private final Slab slab;
  private final Band band;
  private final double celsius;
  private final Trial trial;

  DerivedProperties(Fit fit, Band band, double celsius) {
    unknowns = fit.unknowns();
    slab = fit.evidence().first().slab();
    this.band = band;
    this.celsius = celsius;
    double[] values = new double[unknowns.size()];
    Arrays.setAll(values, band::value);
    trial = unknowns.trials(values).get(0);
  }

  /** R = L/λ. A round specimen has no one resistance for each m². */
  Optional<Estimate.Resistance> resistance() {
    if (!slab.stack().shape().isFlat()) {
      return Optional.empty();
    }
    ToDoubleFunction<Trial> metres = at -> at.thicknessMetres(slab);
    double resistance = metres.applyAsDouble(trial) / band.curve().at(celsius);
    return Optional.of(new Estimate.Resistance(resistance, resistance * relativeU95(metres)));
  }

  /** α = λ/c. Readings fix it without the flux, so it is often known better than λ is. */
  Optional<Estimate.Diffusivity> diffusivity() {
    ToDoubleFunction<Trial> capacity = at -> at.heatCapacity(slab).at(celsius);
    double diffusivity = band.curve().at(celsius) / capacity.applyAsDouble(trial);
    return diffusivity > 0 && Double.isFinite(diffusivity)
        ? Optional.of(new Estimate.Diffusivity(diffusivity, diffusivity * relativeU95(capacity)))
        : Optional.empty();
  }

  /** Of λ over a divisor. */
  private double relativeU95(ToDoubleFunction<Trial> divisor) {
    double base = divisor.applyAsDouble(trial);
    return band.relativeU95OfRatio(
        celsius,
        quantity -> {
          if (!IN_A_DIVISOR.contains(quantity.kind())) {
            return 0;
          }
          Map<Quantity, Double> moved = new LinkedHashMap<>(trial.values());
          double value = moved.getOrDefault(quantity, quantity.valueIn(slab, celsius));
          double step = STEP * Math.max(Math.abs(value), STEP);
          moved.put(quantity, value + step);
          return (divisor.applyAsDouble(new Trial(trial.conductivity(), moved)) / base - 1) / step;
        });
  }
}
