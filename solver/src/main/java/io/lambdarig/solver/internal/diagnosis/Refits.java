package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.search.GlobalSearch;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The whole batch fit: a search and its assessment, and where that is not ok, refits. They try a
 * simpler form of λ(T), the common slips, and the suspected cause before it is recommended.
 */
public final class Refits {
  /** With fewer readings than this, almost any cause would seem to explain them. */
  private static final int LEAST_READINGS_FOR_A_CAUSE = 60;

  /** Estimating a capacity, flux or thickness that is off by this factor could hide a slip. */
  private static final double SLIP_RATIO = 1.3;

  private static final String OR_A_REAL_BENCH =
      " More than that is amiss; for a real bench, set identify.bench = \"real\".";

  private Refits() {}

  /** The estimate, or a verdict that says why there is none. */
  public static Estimate estimate(Evidence evidence) {
    return judge(evidence).estimate();
  }

  /** An estimate, and the fit behind it if there is one. */
  public record Judged(Estimate estimate, Optional<Assessment> assessment) {}

  public static Judged judge(Evidence evidence) {
    Optional<String> obstacle = Obstacles.before(evidence);
    if (obstacle.isPresent()) {
      return new Judged(
          Estimate.without(Verdict.NOT_IDENTIFIABLE, obstacle.get(), evidence.rows()),
          Optional.empty());
    }
    WorkBudget budget = new WorkBudget();
    WorkBudget ofFirst = budget.atMost(WorkBudget.FIRST_SEARCH);
    Optional<Assessment> first = assess(evidence, ofFirst);
    Optional<Assessment> simpler = SimplerForm.instead(evidence, first, budget);
    Assessment found = simpler.or(() -> first).orElse(null);
    if (found == null) {
      return new Judged(
          Estimate.without(Verdict.NOT_CONVERGED, Obstacles.after(ofFirst), evidence.rows()),
          Optional.empty());
    }
    String message = triedMessage(found, budget);
    Estimate estimate =
        simpler.isPresent()
            ? SimplerForm.estimate(evidence, found, message)
            : found.writer().estimate(message, List.of());
    return new Judged(estimate, Optional.of(found));
  }

  /** One search with the form asked for and no refit, for comparing designs alike. */
  public static Estimate estimateAsAsked(Evidence evidence) {
    Optional<String> obstacle = Obstacles.before(evidence);
    if (obstacle.isPresent()) {
      return Estimate.without(Verdict.NOT_IDENTIFIABLE, obstacle.get(), evidence.rows());
    }
    WorkBudget budget = new WorkBudget().atMost(WorkBudget.FIRST_SEARCH);
    return assess(evidence, budget)
        .map(found -> found.writer().estimate())
        .orElseGet(
            () ->
                Estimate.without(Verdict.NOT_CONVERGED, Obstacles.after(budget), evidence.rows()));
  }

  static Optional<Assessment> assess(Evidence evidence, WorkBudget budget) {
    return new GlobalSearch(evidence, budget)
        .afresh()
        .map(optimum -> UnlikeRuns.allowedFor(optimum, budget))
        .map(optimum -> new Assessment(optimum, budget.spent(), Optional.empty()));
  }

  /** A confirmed slip stands alone, because any other advice rests on the wrong description. */
  private static String triedMessage(Assessment found, WorkBudget budget) {
    Evidence evidence = found.fit().evidence();
    if (found.verdict() == Verdict.OK || evidence.fittedReadings() < LEAST_READINGS_FOR_A_CAUSE) {
      return found.message(found.advice());
    }
    double rmsKelvin = found.optimum().rmsKelvin();
    Optional<String> symptom = found.contradiction();
    // A real bench's flaws can bend a slab nearly into a needle, but the search then never settles.
    boolean shapeInDoubt = symptom.isPresent() || found.verdict() == Verdict.NOT_CONVERGED;
    return symptom
        .flatMap(unused -> SlipSearch.advice(evidence, rmsKelvin, budget))
        .or(() -> shapeInDoubt ? ShapeSearch.advice(evidence, rmsKelvin) : Optional.empty())
        .map(slip -> (symptom.orElse("") + " " + slip).strip())
        .orElseGet(() -> found.message(triedAdvice(found, budget)));
  }

  private static String triedAdvice(Assessment found, WorkBudget budget) {
    return found
        .cause()
        .map(
            cause ->
                cause.quantities().isEmpty()
                    ? cause.untriedAdvice()
                    : tried(cause, found.fit().evidence(), budget))
        .orElse(found.advice());
  }

  /** Recommends estimating a cause only if doing so gives a curve that can be believed. */
  private static String tried(Cause cause, Evidence evidence, WorkBudget budget) {
    List<Quantity> also = new ArrayList<>(evidence.question().also());
    also.addAll(cause.quantities());
    Evidence freed = evidence.seeking(evidence.question().form(), also);
    Optional<Assessment> sound =
        assess(freed, budget.atMost(WorkBudget.REFIT))
            .filter(refit -> refit.hasCurve() && !refit.isImplausible())
            .filter(refit -> refit.verdict() != Verdict.NOT_IDENTIFIABLE)
            .filter(refit -> !mayHideASlip(refit, cause));
    boolean more =
        !evidence.realBench()
            && cause.quantities().size() == cause.suspects().size()
            && sound.filter(refit -> refit.verdict() == Verdict.POOR_FIT).isPresent();
    return cause.advice(sound.isPresent()) + (more ? OR_A_REAL_BENCH : "");
  }

  private static boolean mayHideASlip(Assessment refit, Cause cause) {
    return FreedScale.allOf(refit.fit(), refit.uncertainty().band()).stream()
        .anyMatch(
            scale -> cause.quantities().contains(scale.quantity()) && scale.factor() > SLIP_RATIO);
  }
}
