package io.lambdarig.solver.internal.derived;

import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * What the rule of a {@link ResultKey} works from.
 *
 * @param fit the latest search; in a live run the band's values have moved on from its own
 * @param celsius where the result quotes λ, which is positive there
 */
public record FitAtMidRange(Fit fit, Band band, double celsius) {
  /** For a divisor's slope, as a share of the quantity. A linear one is exact at any step. */
  private static final double STEP = 1e-3;

  /** A value, or NaN where this fit has none, and half its 95 % interval. */
  record Figure(double value, double u95) {}

  /**
   * (λ/divisor) to a power. Its interval allows for how λ and the divisor move together.
   *
   * @param divisor positive, or NaN for a specimen that has no such property
   * @param inDivisor the quantities that move the divisor, whose uncertainty therefore counts
   */
  Figure conductivityOver(
      ToDoubleBiFunction<Slab, Trial> divisor, Set<Quantity.Kind> inDivisor, double power) {
    Slab slab = fit.evidence().first().slab();
    double[] values = new double[fit.unknowns().size()];
    Arrays.setAll(values, band::value);
    Trial trial = fit.unknowns().trials(values).get(0);
    double base = divisor.applyAsDouble(slab, trial);
    if (!(base > 0)) {
      return new Figure(Double.NaN, 0);
    }
    double relativeU95 =
        band.relativeU95OfRatio(
            celsius,
            quantity -> {
              if (!inDivisor.contains(quantity.kind())) {
                return 0;
              }
              Map<Quantity, Double> moved = new LinkedHashMap<>(trial.values());
              double value = moved.getOrDefault(quantity, quantity.valueIn(slab, celsius));
              double step = STEP * Math.max(Math.abs(value), STEP);
              moved.put(quantity, value + step);
              Trial stepped = new Trial(trial.conductivity(), moved);
              return (divisor.applyAsDouble(slab, stepped) / base - 1) / step;
            });
    double result = Math.pow(band.curve().at(celsius) / base, power);
    return new Figure(result, result * Math.abs(power) * relativeU95);
  }
}
