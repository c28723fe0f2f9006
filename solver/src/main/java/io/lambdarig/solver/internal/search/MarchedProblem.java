package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.experiment.Correction;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The evidence as the engine sees it. It keeps its latest march, usually the answer's. A corrected
 * problem marches one level down, and takes its {@link Correction} where the search starts.
 */
final class MarchedProblem implements LeastSquaresProblem {
  private final Evidence evidence;
  private final WorkBudget budget;
  private final Unknowns unknowns;
  private final Weights weights;
  private final Meshes marched;
  private final boolean corrected;
  private Optional<Correction> correction = Optional.empty();
  private @Nullable Linearisation known;
  private double[] latestX = new double[0];
  private @Nullable Linearisation latest;

  MarchedProblem(
      Evidence evidence,
      WorkBudget budget,
      Unknowns unknowns,
      Weights weights,
      Meshes meshes,
      boolean corrected,
      @Nullable Linearisation known) {
    this.evidence = evidence;
    this.budget = budget;
    this.unknowns = unknowns;
    this.weights = weights;
    this.corrected = corrected;
    marched = corrected ? meshes.coarser() : meshes;
    this.known = known != null && known.sweep().marched().sameAs(marched) ? known : null;
  }

  @Override
  public boolean linearise(double[] x, SquareRootInformation rows) {
    Optional<Linearisation> found = budget.take() ? at(x) : Optional.empty();
    if (found.isPresent()) {
      rows.add(found.get().weighted(weights.noiseKelvin()), 1);
      unknowns.addPriors(rows, unknowns.values(x), weights.vague);
    }
    return found.isPresent();
  }

  Optional<Fit> fit(Solution solution, int earlierIterations) {
    return solution.stop() == Stop.INFEASIBLE_START
        ? Optional.empty()
        : at(solution.x())
            .map(
                rows ->
                    new Fit(
                        unknowns, weights, solution, rows, earlierIterations, Optional.empty()));
  }

  private Optional<Linearisation> at(double[] x) {
    if (!Arrays.equals(x, latestX)) {
      latestX = x.clone();
      Optional<Linearisation> found = known != null ? Optional.of(known.uncorrected()) : march(x);
      known = null;
      if (corrected && correction.isEmpty()) {
        found = found.flatMap(Linearisation::corrected);
        correction = found.flatMap(first -> first.sweep().correction());
      }
      latest = found.orElse(null);
    }
    return Optional.ofNullable(latest);
  }

  private Optional<Linearisation> march(double[] x) {
    double[] values = unknowns.values(x);
    for (double value : values) {
      if (!(Math.abs(value) < 1e30)) {
        return Optional.empty();
      }
    }
    return Linearisation.of(
        new Sweep(
            evidence, unknowns.trials(values), marched, unknowns.directions(values), correction));
  }
}
