package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the best fit: from a guess if that explains the readings, and otherwise from a scan. */
public final class GlobalSearch {
  private static final int FIRST_SEGMENTS = 8;
  private static final int MOST_SEGMENTS = 32;
  private static final int READINGS_PER_SEGMENT = 10;

  /** A second valley is searched to its end only if it comes this near to the best so far. */
  private static final double RIVAL_COST_RATIO = 30;

  private final Evidence evidence;
  private final LocalSearch local;

  public GlobalSearch(Evidence evidence, WorkBudget budget) {
    this.evidence = evidence;
    local = new LocalSearch(evidence, budget);
  }

  /** From the user's guess, if there is one, with every check. */
  public Optional<Optimum> afresh() {
    Optional<List<Trial>> guess =
        evidence.question().start().map(c -> Unknowns.ofConstant(evidence).startingFrom(c));
    // A cross-check takes its first step as published: on its own grid, with its own damping.
    Optional<List<Trial>> nudged =
        guess
            .filter(trial -> evidence.first().scheme().equals(Scheme.SPECTRAL_ELEMENTS))
            .flatMap(trial -> local.nudge(trial, polynomial(), Weights.rough(evidence)));
    return nudged.isPresent() ? from(nudged, 1) : from(guess);
  }

  /** From a guess that may be poor, with every check. */
  public Optional<Optimum> from(Optional<List<Trial>> guess) {
    return from(guess, 0);
  }

  private Optional<Optimum> from(Optional<List<Trial>> guess, int stepsTaken) {
    Weights rough = Weights.rough(evidence);
    Optional<Optimum> guessed =
        guess
            .flatMap(trial -> local.approach(trial, polynomial(), rough, stepsTaken))
            .map(local::polish);
    Optional<Optimum> best = guessed.filter(this::explains).or(() -> scanned(guessed, rough));
    return (evidence.question().form() == Form.TABLE ? best.flatMap(this::tabulated) : best)
        .filter(found -> found.fit().meshes().level() >= 0) // A draft alone is no answer.
        .map(local::refine);
  }

  /** From an earlier fit to fewer readings, at its resolution and with no look at other valleys. */
  public Optional<Optimum> near(List<Trial> trial, Fit earlier) {
    if (earlier.evidence().channels().size() != evidence.channels().size()) {
      return Optional.empty(); // A sensor has come to life, and the earlier weights lack it.
    }
    ConductivityBasis basis = polynomial();
    if (evidence.question().form() == Form.TABLE) {
      int segments = Math.max(1, earlier.unknowns().basis().size() - 1);
      basis = table(Integer.highestOneBit(segments), earlier);
    }
    int level = earlier.sweep().meshes().level();
    return local.descend(trial, basis, earlier.weights(), level, 0).map(local::polish);
  }

  /** The mean square residual, in K², of a constant λ found roughly; infinite if none is. */
  public double roughMeanSquare() {
    Weights rough = Weights.rough(evidence);
    ConductivityBasis constant = ConductivityBasis.polynomial(1, evidence.range());
    double[] ones = new double[evidence.channels().size()];
    Arrays.fill(ones, 1);
    return ConductivityScan.valleys(evidence, rough).stream()
        .findFirst()
        .flatMap(valley -> local.glance(valley, constant, rough))
        .map(fit -> fit.linearisation().weighted(ones).sumOfSquares() / evidence.fittedReadings())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Optional<Optimum> scanned(Optional<Optimum> guessed, Weights rough) {
    Optional<Fit> best = guessed.map(Optimum::fit);
    boolean improved = false;
    double leastConstantCost = Double.POSITIVE_INFINITY;
    for (List<Trial> valley : ConductivityScan.valleys(evidence, rough)) {
      // A constant λ goes first: it cannot turn negative anywhere, so none of its steps is refused.
      Optional<Fit> constant =
          local.sketch(valley, ConductivityBasis.polynomial(1, evidence.range()), rough);
      double cost = constant.map(fit -> fit.cost(rough)).orElse(Double.POSITIVE_INFINITY);
      leastConstantCost = Math.min(leastConstantCost, cost);
      if (constant.isEmpty() || cost > RIVAL_COST_RATIO * leastConstantCost) {
        continue;
      }
      List<Trial> start = constant.get().sweep().trials();
      Optional<Fit> full = local.approach(start, polynomial(), rough, constant.get().iterations());
      if (full.isPresent() && (best.isEmpty() || beats(full.get(), best.get(), rough))) {
        best = full;
        improved = true;
      }
    }
    return improved ? best.map(local::polish) : guessed;
  }

  /** A tie goes to the fit already in hand, unless only the new one converged. */
  private static boolean beats(Fit rival, Fit held, Weights common) {
    double margin = rival.converged() && !held.converged() ? 1.01 : 0.99;
    return rival.finalCost(common) < margin * held.finalCost(common);
  }

  /** Doubles the segments for as long as the readings pay for them (Schwarz's criterion). */
  private Optional<Optimum> tabulated(Optimum smooth) {
    int readings = evidence.fittedReadings();
    int affordable = Integer.highestOneBit(Math.max(1, readings / READINGS_PER_SEGMENT));
    int most =
        Knots.chosen(evidence.question()).isEmpty() ? Math.min(MOST_SEGMENTS, affordable) : 1;
    int segments = Math.min(FIRST_SEGMENTS, most);
    Optional<Optimum> best = tabulated(segments, smooth.fit());
    for (; best.isPresent() && segments < most; segments *= 2) {
      Fit coarse = best.get().fit();
      Optional<Optimum> finer = tabulated(2 * segments, coarse);
      if (finer.isEmpty() || !finer.get().fit().converged()) {
        break;
      }
      Fit fine = finer.get().fit();
      // A misfit that the finer table leaves is not noise, and further knots would only chase it.
      double independent =
          finer.get().scatters().stream().mapToDouble(Scatter::independentCount).sum();
      double gain = independent * Math.log(coarse.cost(fine.weights()) / fine.cost(fine.weights()));
      if (!(gain > segments * Math.log(independent) / 2)) {
        break;
      }
      best = finer;
    }
    return best;
  }

  private Optional<Optimum> tabulated(int segments, Fit from) {
    return local
        .descend(from.sweep().trials(), table(segments, from), from.weights(), 0, from.iterations())
        .map(local::polish);
  }

  private ConductivityBasis table(int segments, Fit from) {
    List<Double> chosen = Knots.chosen(evidence.question());
    var reached = from.linearisation().reached();
    return ConductivityBasis.table(
        chosen.isEmpty()
            ? Knots.even(segments, evidence.range(), reached)
            : Knots.within(chosen, reached.including(evidence.range())));
  }

  /** The form asked for; a table is approached through a quadratic. */
  private ConductivityBasis polynomial() {
    int terms =
        switch (evidence.question().form()) {
          case CONSTANT -> 1;
          case LINEAR -> 2;
          case QUADRATIC, TABLE -> 3;
        };
    return ConductivityBasis.polynomial(terms, evidence.range());
  }

  /** Whether the residuals are noise alone, so that no other valley can be much lower. */
  private boolean explains(Optimum polished) {
    Fit fit = polished.fit();
    return fit.converged()
        && fit.residualSigma() < 1.5
        && (fit.weights().vague < 1 || !polished.correlated());
  }
}
