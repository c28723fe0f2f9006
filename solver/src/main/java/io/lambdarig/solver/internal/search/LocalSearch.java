package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Residuals;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one start to the nearest optimum, settling spikes, noise and resolution on the way. */
final class LocalSearch {
  /** How near to the optimum a search ends, in standard deviations. */
  private static final double PRECISION_SIGMAS = 2e-3;

  /**
   * The same for a last step that is not checked. It rests on a contraction that is still falling.
   */
  private static final double UNCHECKED_SIGMAS = 0.01;

  private static final int MOST_ITERATIONS = 80;
  private static final GaussNewton PRECISE =
      new GaussNewton(MOST_ITERATIONS, PRECISION_SIGMAS, PRECISION_SIGMAS);

  /** For a search that only prepares another's start. */
  private static final GaussNewton ROUGH = new GaussNewton(25, 5, 5);

  private static final GaussNewton GLANCE = new GaussNewton(3, 5, 5);

  /** A real bench's sigma is mostly its flaws', and its search has more unknowns. */
  private static final GaussNewton ON_REAL_BENCH = new GaussNewton(MOST_ITERATIONS, 0.05, 0.05);

  /** A draft that ended this near to its own optimum shows the next level's error. */
  private static final double DRAFT_SIGMAS = 0.15;

  private static final int MOST_ROUNDS = 6;
  private static final int FINEST_LEVEL = 5;

  /** The model's error is nothing below either of these: in sigmas, and as a share of a value. */
  private static final double NEGLIGIBLE_SIGMAS = 0.1;

  private static final double NEGLIGIBLE_SHARE = 5e-5;

  /** Past this share of λ a tenth of those sigmas counts, so that a noisy fit is reproducible. */
  private static final double NOTABLE_SHARE = 1e-4;

  /**
   * A level cuts the error sixfold or so, so the shift that it brings is five times what is left.
   */
  private static final double SHIFT_PER_ERROR = 5;

  /** On a real bench the band is a hundred times this share of λ, so the model may err by it. */
  private static final double NEGLIGIBLE_SHARE_ON_REAL_BENCH = 3e-4;

  private final Evidence evidence;
  private final WorkBudget budget;

  LocalSearch(Evidence evidence, WorkBudget budget) {
    this.budget = budget;
    this.evidence = evidence;
  }

  /** Gets near an optimum cheaply; empty if the model has no solution at the start. */
  Optional<Fit> draft(List<Trial> start, ConductivityBasis basis, Weights weights, int iterations) {
    GaussNewton engine = ROUGH.withStartingDamping(evidence.first().scheme().startingDamping());
    return descend(start, basis, weights, engine, Resolution.DRAFT, iterations);
  }

  /** A few steps on the draft mesh: enough to tell a hopeless description from a likely one. */
  Optional<Fit> glance(List<Trial> start, ConductivityBasis basis, Weights weights) {
    return descend(start, basis, weights, GLANCE, Resolution.DRAFT, 0);
  }

  /** Searches from a trial that may be far off, by way of a draft. */
  Optional<Fit> approach(
      List<Trial> start, ConductivityBasis basis, Weights weights, int iterations) {
    return draft(start, basis, weights, iterations)
        .flatMap(this::finish)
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
            evidence.realBench() ? ON_REAL_BENCH : new GaussNewton(MOST_ITERATIONS, sigmas, sigmas),
            draft.iterations() + 1)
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
      GaussNewton engine,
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
    return search(unknowns, values, weights, meshes, engine, iterations);
  }

  /** Repeats the search until the spikes, the weights and the mesh that it implies stay put. */
  Optimum polish(Fit first) {
    Fit fit = first;
    for (int round = 1; ; round++) {
      Residuals residuals = fit.linearisation().residuals();
      boolean spikesChanged = round < MOST_ROUNDS && residuals.setSpikesAside();
      List<Scatter> scatters = residuals.scatters();
      Weights weights = Weights.from(evidence, scatters);
      Meshes wanted = Meshes.of(evidence, fit.sweep().trials(), fit.meshes().level());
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
      Optional<Fit> finer =
          again(fit, fit.weights(), fit.meshes().atLevel(fit.meshes().level() + 1));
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
    Meshes meshes = fit.meshes().atLevel(fit.meshes().level() - 1);
    return fit.draft
        .filter(draft -> draft.meshes().sameAs(meshes))
        .filter(draft -> draft.finalSigmas() < DRAFT_SIGMAS * fit.residualSigma())
        .or(
            () ->
                search(fit.unknowns(), fit.values(), fit.weights(), meshes, FullSteps.ONE_STEP, 0));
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

  private GaussNewton precise() {
    return evidence.realBench() ? ON_REAL_BENCH : PRECISE;
  }

  private Optional<Fit> again(Fit fit, Weights weights, Meshes meshes) {
    return search(fit.unknowns(), fit.values(), weights, meshes, precise(), fit.iterations());
  }

  private Optional<Fit> search(
      Unknowns unknowns,
      double[] values,
      Weights weights,
      Meshes meshes,
      GaussNewton engine,
      int iterations) {
    Problem problem = new Problem(unknowns, weights, meshes);
    List<Parameter> start = unknowns.parameters(values);
    if (!engine.equals(ON_REAL_BENCH)) {
      return problem.fit(engine.minimise(problem, start), iterations);
    }
    FullSteps bold = FullSteps.from(problem, start, engine.absoluteTolerance());
    Solution solution =
        bold.best().remainingStep() > engine.absoluteTolerance()
            ? engine.minimise(problem, FullSteps.moved(start, bold.best().x()))
            : bold.best();
    return problem.fit(solution, iterations + bold.steps());
  }

  /** The evidence as the engine sees it. It keeps its latest march, usually the answer's. */
  private final class Problem implements LeastSquaresProblem {
    private final Unknowns unknowns;
    private final Weights weights;
    private final Meshes meshes;
    private double[] latestX = new double[0];
    private @Nullable Linearisation latest;

    Problem(Unknowns unknowns, Weights weights, Meshes meshes) {
      this.unknowns = unknowns;
      this.weights = weights;
      this.meshes = meshes;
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
        double[] values = unknowns.values(x);
        latestX = x.clone();
        latest = null;
        if (Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e30)) {
          Sweep sweep =
              new Sweep(evidence, unknowns.trials(values), meshes, unknowns.directions(values));
          latest = Linearisation.of(sweep).orElse(null);
        }
      }
      return Optional.ofNullable(latest);
    }
  }
}
