package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.derived.DerivedProperty;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What follows from λ at one temperature and the specimen's other numbers, as estimated. */
final class DerivedProperties {
  /** For a divisor's slope, as a share of the quantity. A linear one is exact at any step. */
  private static final double STEP = 1e-3;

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

  /** Each that this specimen has. */
  List<Estimate.Derived> all() {
    List<Estimate.Derived> all = new ArrayList<>();
    for (DerivedProperty property : DerivedProperty.values()) {
      DerivedProperty.Formula formula = property.formula();
      double divisor = formula.divisor().at(slab, trial, celsius);
      double value = Math.pow(band.curve().at(celsius) / divisor, formula.power());
      if (value > 0 && Double.isFinite(value)) {
        double u95 = value * Math.abs(formula.power()) * relativeU95(formula, divisor);
        all.add(new Estimate.Derived(property.keys().value(), value, u95));
      }
    }
    return all;
  }

  /** Of λ over the formula's divisor, whose value is {@code base}. */
  private double relativeU95(DerivedProperty.Formula formula, double base) {
    return band.relativeU95OfRatio(
        celsius,
        quantity -> {
          if (!formula.inDivisor().contains(quantity.kind())) {
            return 0;
          }
          Map<Quantity, Double> moved = new LinkedHashMap<>(trial.values());
          double value = moved.getOrDefault(quantity, quantity.valueIn(slab, celsius));
          double step = STEP * Math.max(Math.abs(value), STEP);
          moved.put(quantity, value + step);
          Trial stepped = new Trial(trial.conductivity(), moved);
          return (formula.divisor().at(slab, stepped, celsius) / base - 1) / step;
        });
  }
}
