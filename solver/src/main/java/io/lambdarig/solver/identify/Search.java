package io.lambdarig.solver.identify;

import io.lambdarig.solver.identify.Fitter.Polished;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the best fit: from a guess if that explains the readings, and otherwise from a scan. */
final class Search {
  private static final int FIRST_SEGMENTS = 8;
  private static final int MOST_SEGMENTS = 32;
  private static final int READINGS_PER_SEGMENT = 10;

  /** A second valley is searched to its end only if it comes this near to the best so far. */
  private static final double RIVAL_COST_RATIO = 30;

  private final Identification identification;
  private final Survey survey;
  private final WorkBudget budget = new WorkBudget();
  private final Fitter fitter;

  Search(Identification identification, Survey survey) {
    this.identification = identification;
    this.survey = survey;
    fitter = new Fitter(identification, survey, budget);
  }

  /** Whether the searches so far have used up the work that they share. */
  boolean cutShort() {
    return budget.spent();
  }

  /** From the user's guess, if there is one, with every check. */
  Optional<Polished> afresh() {
    return from(identification.start().map(c -> Unknowns.describedWith(c, identification, survey)));
  }

  /** From a guess that may be poor, with every check. */
  Optional<Polished> from(Optional<Trial> guess) {
    Weights rough = Weights.rough(survey);
    Optional<Polished> guessed =
        guess.flatMap(trial -> fitter.approach(trial, polynomial(), rough, 0)).map(fitter::polish);
    Optional<Polished> best = guessed.filter(this::explains).or(() -> scanned(guessed, rough));
    return (identification.form() == Form.TABLE ? best.flatMap(this::tabulated) : best)
        .map(fitter::refine);
  }

  /** From an earlier fit to fewer readings, at its resolution and with no look at other valleys. */
  Optional<Polished> near(Trial trial, Fit earlier) {
    Basis basis = polynomial();
    if (identification.form() == Form.TABLE) {
      int segments = Math.max(1, earlier.unknowns.basis.size() - 1);
      basis = table(Integer.highestOneBit(segments), earlier);
    }
    int level = earlier.resolution.level();
    return fitter.descend(trial, basis, earlier.weights, level, 0).map(fitter::polish);
  }

  private Optional<Polished> scanned(Optional<Polished> guessed, Weights rough) {
    Optional<Fit> best = guessed.map(Polished::fit);
    boolean improved = false;
    double leastConstantCost = Double.POSITIVE_INFINITY;
    for (Trial valley : Scan.valleys(identification, survey, rough)) {
      // A constant λ cannot turn negative anywhere, so it gets near without meeting a wall.
      Optional<Fit> constant = fitter.draft(valley, Basis.polynomial(1, survey.range()), rough, 0);
      double cost = constant.map(fit -> fit.cost(rough)).orElse(Double.POSITIVE_INFINITY);
      leastConstantCost = Math.min(leastConstantCost, cost);
      if (constant.isEmpty() || cost > RIVAL_COST_RATIO * leastConstantCost) {
        continue;
      }
      Trial start = constant.get().trial();
      Optional<Fit> full = fitter.approach(start, polynomial(), rough, constant.get().iterations);
      if (full.isPresent() && (best.isEmpty() || beats(full.get(), best.get(), rough))) {
        best = full;
        improved = true;
      }
    }
    return improved ? best.map(fitter::polish) : guessed;
  }

  /** A tie goes to the fit already in hand, unless only the new one converged. */
  private static boolean beats(Fit rival, Fit held, Weights common) {
    double margin = rival.converged() && !held.converged() ? 1.01 : 0.99;
    return rival.cost(common) < margin * held.cost(common);
  }

  /** Doubles the segments for as long as the readings pay for them (Schwarz's criterion). */
  private Optional<Polished> tabulated(Polished smooth) {
    int readings = survey.fittedReadings();
    int affordable = Integer.highestOneBit(Math.max(1, readings / READINGS_PER_SEGMENT));
    int most = Knots.chosen(identification).isEmpty() ? Math.min(MOST_SEGMENTS, affordable) : 1;
    int segments = Math.min(FIRST_SEGMENTS, most);
    Optional<Polished> best = tabulated(segments, smooth.fit());
    for (; best.isPresent() && segments < most; segments *= 2) {
      Fit coarse = best.get().fit();
      Optional<Polished> finer = tabulated(2 * segments, coarse);
      if (finer.isEmpty() || !finer.get().fit().converged()) {
        break;
      }
      Fit fine = finer.get().fit();
      // A misfit that the finer table leaves is not noise, and further knots would only chase it.
      double independent =
          finer.get().scatters().stream()
              .mapToDouble(scatter -> scatter.count() / scatter.readingsPerIndependent())
              .sum();
      double gain = independent * Math.log(coarse.cost(fine.weights) / fine.cost(fine.weights));
      if (!(gain > segments * Math.log(independent) / 2)) {
        break;
      }
      best = finer;
    }
    return best;
  }

  private Optional<Polished> tabulated(int segments, Fit from) {
    return fitter
        .descend(from.trial(), table(segments, from), from.weights, 0, from.iterations)
        .map(fitter::polish);
  }

  private Basis table(int segments, Fit from) {
    List<Double> chosen = Knots.chosen(identification);
    var reached = from.pass.model.reached();
    return Basis.table(
        chosen.isEmpty()
            ? Knots.even(segments, survey.range(), reached)
            : Knots.within(chosen, reached.including(survey.range())));
  }

  /** The form asked for; a table is approached through a quadratic. */
  private Basis polynomial() {
    int terms =
        switch (identification.form()) {
          case CONSTANT -> 1;
          case LINEAR -> 2;
          case QUADRATIC, TABLE -> 3;
        };
    return Basis.polynomial(terms, survey.range());
  }

  /** Whether the residuals are noise alone, so that no other valley can be much lower. */
  private boolean explains(Polished polished) {
    Fit fit = polished.fit();
    return fit.converged()
        && fit.residualSigma() < 1.5
        && (fit.weights.vague < 1
            || Arrays.stream(survey.fitted)
                .noneMatch(j -> polished.scatters().get(j).correlated()));
  }
}
