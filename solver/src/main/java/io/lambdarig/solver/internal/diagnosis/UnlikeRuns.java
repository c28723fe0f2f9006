package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.search.GlobalSearch;
import io.lambdarig.solver.internal.search.Optimum;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.internal.uncertainty.RunScatter;
import io.lambdarig.solver.slab.Quantity;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Runs that differ by more than their noise would bend the bench's shared flaws, and λ with them.
 * So each gets its own factors on λ and on the flux: first loosely held, to see how far each factor
 * scatters, and then held by that scatter.
 */
final class UnlikeRuns {
  private static final double LOOSE_SHARE = 0.2;

  /** A pattern under twice the noise changes the weights too little to hide anything. */
  private static final double CLEAR_VARIANCE_RATIO = 4;

  private UnlikeRuns() {}

  static Optimum allowedFor(Optimum optimum, WorkBudget budget) {
    // A misfit is taken for slow noise, and so can hide the very scatter that causes it.
    if (optimum.fit().evidence().experiments().size() == 1
        || !(hasClearPattern(optimum) || new RunScatter(optimum).isBeyondNoise())) {
      return optimum;
    }
    Map<Quantity, Double> loose = new LinkedHashMap<>();
    loose.put(Quantity.CONDUCTIVITY_SCALE, LOOSE_SHARE);
    if (optimum.fit().evidence().first().slab().front().isFree()
        && optimum.fit().evidence().measuresTemperature()) {
      loose.put(Quantity.FLUX_SCALE, LOOSE_SHARE);
    }
    return refit(optimum, loose, budget)
        .flatMap(
            freed -> {
              RunScatter scatter = new RunScatter(freed);
              if (!scatter.isBeyondNoise()) {
                return Optional.empty();
              }
              Map<Quantity, Double> held = new LinkedHashMap<>();
              loose.keySet().forEach(factor -> held.put(factor, scatter.sigmaToAllow(factor)));
              return refit(freed, held, budget);
            })
        .orElse(optimum);
  }

  private static boolean hasClearPattern(Optimum optimum) {
    return optimum.scatters().stream()
        .anyMatch(one -> one.smoothVariance() > CLEAR_VARIANCE_RATIO * one.whiteVariance());
  }

  private static Optional<Optimum> refit(
      Optimum from, Map<Quantity, Double> sigmas, WorkBudget budget) {
    Fit fit = from.fit();
    return new GlobalSearch(fit.evidence().withRunScatter(sigmas), budget)
        .near(fit.sweep().trials(), fit);
  }
}
