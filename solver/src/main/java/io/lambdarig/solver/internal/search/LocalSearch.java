package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Residuals;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one start to the nearest optimum, settling spikes, noise and resolution on the way. */
final class LocalSearch {
  /** How near to the optimum a search ends, in standard deviations. */
  private static final double PRECISION_SIGMAS = 2e-3;

  /** The same for a last step that is not checked, where the distance left is only an estimate. */
  private static final double UNCHECKED_SIGMAS = 0.01;

  /** A step that moves λ by less than this share stays in the valley where it began. */
  private static final double UNCHECKED_SHARE = 0.5;

  private static final int MOST_ITERATIONS = 80;
  private static final Tactic PRECISE = Tactic.damped(MOST_ITERATIONS, PRECISION_SIGMAS);

  /** For a search that only prepares another's start. */
  private static final Tactic ROUGH = Tactic.damped(25, 5);

  private static final Tactic GLANCE = Tactic.damped(3, 5);
  private static final Tactic ONE_STEP =
      new Tactic(FullSteps.ONE_STEP, OptionalDouble.empty(), false);

  /**
   * A real bench's sigma is mostly its flaws', and its search has many unknowns. A last full step
   * of a quarter of a sigma leaves about a tenth of itself.
   */
  private static final Tactic ON_REAL_BENCH =
      new Tactic(new GaussNewton(MOST_ITERATIONS, 0.05, 0.05), OptionalDouble.of(0.25), true);

  /** Near enough for the residuals after one more step to show the noise, and so the weights. */
  private static final Tactic DRAFT_ON_REAL_BENCH =
      new Tactic(new GaussNewton(MOST_ITERATIONS, 5, 5), OptionalDouble.of(10), false);

  /** A draft that ended this near to its own optimum shows the next level's error. */
  private static final double DRAFT_SIGMAS = 0.15;

  private static final int MOST_ROUNDS = 6;
  private static final int FINEST_LEVEL = 5;

  /**
   * The model's error is negligible below either of these: in sigmas, and as a share of a value.
   */
  private static final double NEGLIGIBLE_SIGMAS = 0.1;

  private static final double NEGLIGIBLE_SHARE = 5e-5;

  /**
   * An error above this share of λ must be ten times smaller in sigmas, or noisy fits would show
   * it.
   */
  private static final double NOTABLE_SHARE = 1e-4;

  /**
   * A level cuts the error sixfold or so, so the shift that it brings is five times what is left.
   */
  private static final double SHIFT_PER_ERROR = 5;

  /** On a real bench the model may err by this share of λ, a hundredth of the usual band. */
  private static final double NEGLIGIBLE_SHARE_ON_REAL_BENCH = 3e-4;

  /**
   * A correction holds near the λ at which it was taken. It is a fraction of a per cent of λ, so a
   * move of this share changes it by far less than the model may err.
   */
  private static final double CORRECTION_HOLDS_SHARE = 0.03;

  /** A correction keeps a number for every reading, and a long log has no room for several. */
  private static final int MOST_CORRECTED_READINGS = 1_000_000;

  /**
   * How one search goes.
   *
   * @param fullStepSigmas if present, {@link FullSteps} come first, and the engine is needed only
   *     if they leave a longer step than this
   * @param corrected whether it marches one level down, with a correction
   */
  private record Tactic(GaussNewton engine, OptionalDouble fullStepSigmas, boolean corrected) {
    static Tactic damped(int mostIterations, double sigmas) {
      return new Tactic(
          new GaussNewton(mostIterations, sigmas, sigmas), OptionalDouble.empty(), false);
    }
  }

  private final Evidence evidence;
  private final WorkBudget budget;

  LocalSearch(Evidence evidence, WorkBudget budget) {
    this.budget = budget;
    this.evidence = evidence;
  }

  /** Gets near an optimum very cheaply; empty if the model has no solution at the start. */
  Optional<Fit> sketch(List<Trial> start, ConductivityBasis basis, Weights weights) {
    return descend(start, basis, weights.forSketch(evidence), rough(), Resolution.SKETCH, 0);
  }

  /**
   * Improves a user's guess by one step on the sketch. A guess is seldom right to a few per cent,
   * so a finer model would do no better for that step. The step is not checked, and so a long one
   * is left to a search that does check, and the result is empty.
   */
  Optional<List<Trial>> nudge(List<Trial> guess, ConductivityBasis basis, Weights weights) {
    return descend(guess, basis, weights.forSketch(evidence), ONE_STEP, Resolution.SKETCH, 0)
        .filter(fit -> !moves(fit, fit.values(), fit.finalValues(), UNCHECKED_SHARE))
        .map(fit -> fit.unknowns().trials(fit.finalValues()));
  }

  /** A few steps on the draft mesh: enough to tell a hopeless description from a likely one. */
  Optional<Fit> glance(List<Trial> start, ConductivityBasis basis, Weights weights) {
    return descend(start, basis, weights, GLANCE, Resolution.DRAFT, 0);
  }

  /**
   * Searches from a trial that may be far off, by way of a draft. A real bench's first weights are
   * only a guess, so its search stays on the draft until {@link #polish} has better ones.
   */
  Optional<Fit> approach(
      List<Trial> start, ConductivityBasis basis, Weights weights, int iterations) {
    return descend(
            start,
            basis,
            weights,
            evidence.realBench() ? DRAFT_ON_REAL_BENCH : rough(),
            Resolution.DRAFT,
            iterations)
        .flatMap(draft -> evidence.realBench() ? Optional.of(draft) : finish(draft))
        .or(() -> descend(start, basis, weights, 0, iterations));
  }

  /**
   * The last step is taken unchecked. The draft has shown what share of a step that leaves, so one
   * march is often enough.
   */
  private Optional<Fit> finish(Fit draft) {
    double sigmas = Math.min(1, UNCHECKED_SIGMAS / Math.min(1, draft.contraction()));
    double[] values = draft.finalValues();
    return search(
            draft.unknowns(),
            values,
            draft.weights(),
            Meshes.of(evidence, draft.unknowns().trials(values), 0),
            Tactic.damped(MOST_ITERATIONS, sigmas),
            draft.iterations() + 1,
            null)
        .map(fit -> fit.after(draft));
  }

  /** Searches from a trial at one level; empty if the model has no solution there. */
  Optional<Fit> descend(
      List<Trial> start, ConductivityBasis basis, Weights weights, int level, int iterations) {
    return descend(start, basis, weights, precise(), level, iterations);
  }

  private Optional<Fit> descend(
      List<Trial> start,
      ConductivityBasis basis,
      Weights weights,
      Tactic tactic,
      int level,
      int iterations) {
    TemperatureRange range = evidence.range();
    double typical = start.get(0).conductivity().maximum(range.minCelsius(), range.maxCelsius());
    if (!(typical > 0)) {
      return Optional.empty();
    }
    Unknowns unknowns = new Unknowns(evidence, basis, typical);
    double[] values = unknowns.valuesOf(start);
    Meshes meshes = Meshes.of(evidence, unknowns.trials(values), level);
    return search(unknowns, values, weights, meshes, tactic, iterations, null);
  }

  /** Repeats the search until the spikes, the weights and the mesh that it implies stay put. */
  Optimum polish(Fit first) {
    Fit fit = first;
    for (int round = 1; ; round++) {
      Residuals residuals = fit.residuals();
      boolean spikesChanged = round < MOST_ROUNDS && residuals.setSpikesAside();
      List<Scatter> scatters = residuals.scatters();
      Weights weights = Weights.from(evidence, scatters);
      Meshes wanted = Meshes.of(evidence, fit.sweep().trials(), Math.max(0, fit.meshes().level()));
      // After the first rounds the mesh only grows, so that it cannot flip back and forth.
      boolean meshFits = round > 2 ? fit.meshes().covers(wanted) : fit.meshes().sameAs(wanted);
      if (round == MOST_ROUNDS
          || (!spikesChanged && meshFits && weights.closeTo(fit.weights(), evidence))) {
        return new Optimum(fit, scatters);
      }
      Optional<Fit> next = again(fit, weights, meshFits ? fit.meshes() : wanted);
      if (next.isEmpty()) {
        return new Optimum(fit, scatters);
      }
      fit = next.get();
    }
  }

  /** Halves the elements and the steps until the model's own error no longer matters. */
  Optimum refine(Optimum first) {
    Fit fit = first.fit();
    Optional<Fit> previous = coarser(fit);
    while (fit.converged()
        && fit.meshes().level() < FINEST_LEVEL
        && (previous.isEmpty() || error(previous.get(), fit) > 1)) {
      Optional<Fit> finer = again(fit, fit.weights(), fit.meshes().finer());
      if (finer.isEmpty() || !finer.get().converged()) {
        break;
      }
      previous = Optional.of(fit);
      fit = finer.get();
    }
    return fit.meshes().sameAs(first.fit().meshes()) ? first : polish(fit);
  }

  /** The optimum one level down: the draft's if that is near enough, or else one step's. */
  private Optional<Fit> coarser(Fit fit) {
    Meshes meshes = fit.meshes().coarser();
    return fit.draft
        .filter(draft -> draft.meshes().sameAs(meshes))
        .filter(draft -> draft.finalSigmas() < DRAFT_SIGMAS * fit.residualSigma())
        .or(
            () ->
                search(
                    fit.unknowns(),
                    fit.values(),
                    fit.weights(),
                    meshes,
                    ONE_STEP,
                    0,
                    fit.linearisation()));
  }

  /** The finer fit's error, as a multiple of what is negligible. */
  private static double error(Fit coarse, Fit fine) {
    double[] scales = fine.unknowns().scales(fine.values());
    double[] from = coarse.finalValues();
    double[] to = fine.finalValues();
    double[] step = new double[scales.length];
    Arrays.setAll(step, k -> (to[k] - from[k]) / (scales[k] * SHIFT_PER_ERROR));
    double share =
        Arrays.stream(step, 0, fine.unknowns().basis().size()).map(Math::abs).max().orElse(0);
    if (fine.evidence().realBench()) {
      return share / NEGLIGIBLE_SHARE_ON_REAL_BENCH;
    }
    double sigmas = fine.information().mahalanobis(step) / Math.max(1e-9, fine.residualSigma());
    double anyShare = Arrays.stream(step).map(Math::abs).max().orElse(0);
    double byNoise =
        Math.max(
            sigmas / NEGLIGIBLE_SIGMAS,
            Math.min(share / NOTABLE_SHARE, 10 * sigmas / NEGLIGIBLE_SIGMAS));
    return Math.min(byNoise, anyShare / NEGLIGIBLE_SHARE);
  }

  private Tactic rough() {
    double damping = evidence.first().scheme().startingDamping();
    return new Tactic(ROUGH.engine.withStartingDamping(damping), OptionalDouble.empty(), false);
  }

  private Tactic precise() {
    return evidence.realBench() ? ON_REAL_BENCH : PRECISE;
  }

  private Optional<Fit> again(Fit fit, Weights weights, Meshes meshes) {
    return search(
        fit.unknowns(),
        fit.values(),
        weights,
        meshes,
        precise(),
        fit.iterations(),
        fit.linearisation());
  }

  /**
   * From these values to where the tactic ends.
   *
   * @param known a march at these values, which is not repeated if it is on the right meshes
   */
  private Optional<Fit> search(
      Unknowns unknowns,
      double[] values,
      Weights weights,
      Meshes meshes,
      Tactic tactic,
      int iterations,
      @Nullable Linearisation known) {
    boolean corrected =
        tactic.corrected
            && (long) evidence.rows() * evidence.channels().size() <= MOST_CORRECTED_READINGS;
    MarchedProblem problem =
        new MarchedProblem(evidence, budget, unknowns, weights, meshes, corrected, known);
    return solve(problem, unknowns, values, tactic, iterations)
        .flatMap(
            fit ->
                corrected
                        && fit.converged()
                        && moves(fit, values, fit.values(), CORRECTION_HOLDS_SHARE)
                    ? again(fit, weights, meshes).or(() -> Optional.of(fit))
                    : Optional.of(fit));
  }

  /** Whether λ differs by more than this share, in logarithms, at any of the fit's nodes. */
  private static boolean moves(Fit fit, double[] from, double[] to, double share) {
    return IntStream.range(0, fit.unknowns().basis().size())
        .anyMatch(k -> Math.abs(Math.log(to[k] / from[k])) > share);
  }

  private Optional<Fit> solve(
      MarchedProblem problem, Unknowns unknowns, double[] values, Tactic tactic, int iterations) {
    List<Parameter> start = unknowns.parameters(values);
    if (tactic.fullStepSigmas.isEmpty()) {
      return problem.fit(tactic.engine.minimise(problem, start), iterations);
    }
    double sigmas = tactic.fullStepSigmas.getAsDouble();
    FullSteps bold = FullSteps.from(problem, unknowns, start, sigmas);
    Solution solution =
        bold.best().remainingStep() > sigmas
            ? tactic.engine.minimise(problem, FullSteps.moved(start, bold.best().x()))
            : bold.best();
    return problem.fit(solution, iterations + bold.steps());
  }
}
