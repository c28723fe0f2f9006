package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.noise.Scatter;
import java.util.List;

/**
 * A fit whose spikes, weights and mesh have settled.
 *
 * @param scatters how its residuals scatter, by channel
 */
public record Optimum(Fit fit, List<Scatter> scatters) {
  /** Of all the residuals. */
  public double rmsKelvin() {
    double sum = 0;
    double count = 0;
    for (Scatter scatter : scatters) {
      sum += scatter.count() * scatter.meanSquare();
      count += scatter.count();
    }
    return Math.sqrt(sum / Math.max(1, count));
  }

  public boolean correlated() {
    return scatters.stream().anyMatch(Scatter::correlated);
  }
}
