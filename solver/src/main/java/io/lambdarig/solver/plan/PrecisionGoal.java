package io.lambdarig.solver.plan;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.Optional;

/**
 * When a run has measured enough: the fit is good, the readings have reached the top of the range
 * that matters, and σ/λ is small enough everywhere in it.
 *
 * @param relativeSigma the greatest σ/λ allowed, as a fraction
 * @param range the temperatures that matter; if empty, those measured so far
 */
public record PrecisionGoal(
    double relativeSigma, Optional<TemperatureRange> range, HeatLimits limits) {
  /** No run goes quite to its limit, so this share of the way is left out of what must be read. */
  private static final double OUT_OF_REACH = 0.03;

  public boolean reachedBy(Estimate estimate) {
    return estimate.verdict() == Verdict.OK
        && estimate.conductivity().filter(this::isMetBy).isPresent();
  }

  private boolean isMetBy(Conductivity found) {
    TemperatureRange measured = found.range();
    double reachable =
        (1 - OUT_OF_REACH) * limits.maxCelsius() + OUT_OF_REACH * measured.minCelsius();
    TemperatureRange wanted = range.orElse(measured);
    return measured.maxCelsius() >= Math.min(wanted.maxCelsius(), reachable)
        && found.worstShare(wanted, Conductivity.Point::sigmaWattsPerMK) <= relativeSigma;
  }
}
