package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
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
final class Fitter {
  /** Stops within a few thousandths of a standard deviation. */
  static final GaussNewton PRECISE = new GaussNewton(80, 2e-3, 2e-3);

  /** For a search that only prepares another's start. */
  static final GaussNewton ROUGH = new GaussNewton(25, 0.5, 0.5);

  private static final int MOST_ROUNDS = 6;
  private static final int FINEST_LEVEL = 4;

  /** A shift under refinement is nothing below either of these: in sigmas, and as a share of λ. */
  private static final double NEGLIGIBLE_SIGMAS = 0.02;

  private static final double NEGLIGIBLE_SHARE = 2e-5;

  /**
   * Past this share of λ a tenth of those sigmas counts, so that a noisy fit is reproducible too.
   */
  private static final double NOTABLE_SHARE = 1e-4;

  /** A level cuts the error about eightfold, so after a shift this many times those, stop. */
  private static final double LAST_SHIFT = 5;

  /** A fit and how its residuals scatter, by sensor. */
  record Polished(Fit fit, List<Scatter> scatters) {}

  private final Identification identification;
  private final Survey survey;

  Fitter(Identification identification, Survey survey) {
    this.identification = identification;
    this.survey = survey;
  }

  /** Searches from a trial; empty if the model has no solution there. */
  Optional<Fit> descend(
      Trial start, Basis basis, Weights weights, GaussNewton engine, int level, int iterations) {
    TemperatureRange range = survey.range();
    double typical = start.conductivity().maximum(range.minCelsius(), range.maxCelsius());
    if (!(typical > 0)) {
      return Optional.empty();
    }
    Unknowns unknowns = new Unknowns(identification, survey, basis, typical);
    double[] values = unknowns.valuesOf(start);
    Resolution resolution = resolutionFor(unknowns.trial(values)).atLevel(level);
    return search(unknowns, values, weights, resolution, engine, iterations);
  }

  /** Repeats the search until the spikes, the weights and the mesh that it implies stay put. */
  Polished polish(Fit first) {
    Fit fit = first;
    for (int round = 1; ; round++) {
      Residuals residuals = new Residuals(survey, fit.trial(), fit.resolution);
      boolean spikesChanged = round < MOST_ROUNDS && residuals.setSpikesAside();
      if (spikesChanged) {
        survey.measureRange();
      }
      List<Scatter> scatters = residuals.scatters();
      Weights weights = Weights.from(survey, scatters);
      Resolution wanted = resolutionFor(fit.trial()).atLevel(fit.resolution.level());
      // After the first rounds the mesh only grows, so that it cannot flip back and forth.
      boolean meshFits = round > 2 ? fit.resolution.covers(wanted) : fit.resolution.equals(wanted);
      if (round == MOST_ROUNDS
          || (!spikesChanged && meshFits && weights.closeTo(fit.weights, survey))) {
        return new Polished(fit, scatters);
      }
      Optional<Fit> next = again(fit, weights, meshFits ? fit.resolution : wanted);
      if (next.isEmpty()) {
        return new Polished(fit, scatters);
      }
      fit = next.get();
    }
  }

  /** Halves the elements and the steps until that no longer moves the answer. */
  Polished refine(Polished coarse) {
    Fit fit = coarse.fit();
    while (fit.converged() && fit.resolution.level() < FINEST_LEVEL) {
      Optional<Fit> finer =
          again(fit, fit.weights, fit.resolution.atLevel(fit.resolution.level() + 1));
      double shift = finer.isPresent() && finer.get().converged() ? shift(fit, finer.get()) : 0;
      if (shift > 1) {
        fit = finer.orElseThrow();
      }
      if (shift < LAST_SHIFT) {
        break;
      }
    }
    return fit.resolution.equals(coarse.fit().resolution) ? coarse : polish(fit);
  }

  /** How far a refinement moved the answer, as a multiple of what is negligible. */
  private static double shift(Fit coarse, Fit fine) {
    double[] scales = fine.unknowns.scales(fine.values);
    double[] from = coarse.finalValues();
    double[] to = fine.finalValues();
    double[] step = new double[scales.length];
    Arrays.setAll(step, k -> (to[k] - from[k]) / scales[k]);
    double share =
        Arrays.stream(step, 0, fine.unknowns.basis.size()).map(Math::abs).max().orElse(0);
    double sigmas = fine.information().mahalanobis(step) / Math.max(1e-9, fine.residualSigma());
    double anyShare = Arrays.stream(step).map(Math::abs).max().orElse(0);
    double byNoise =
        Math.max(
            sigmas / NEGLIGIBLE_SIGMAS,
            Math.min(share / NOTABLE_SHARE, 10 * sigmas / NEGLIGIBLE_SIGMAS));
    return Math.min(byNoise, anyShare / NEGLIGIBLE_SHARE);
  }

  private Resolution resolutionFor(Trial trial) {
    return Resolution.of(survey.slab, trial, survey.readings);
  }

  private Optional<Fit> again(Fit fit, Weights weights, Resolution resolution) {
    return search(fit.unknowns, fit.values, weights, resolution, PRECISE, fit.iterations);
  }

  private Optional<Fit> search(
      Unknowns unknowns,
      double[] values,
      Weights weights,
      Resolution resolution,
      GaussNewton engine,
      int iterations) {
    Problem problem = new Problem(unknowns, weights, resolution);
    Solution solution = engine.minimise(problem, unknowns.parameters(values));
    return solution.stop() == Stop.INFEASIBLE_START
        ? Optional.empty()
        : problem
            .passAt(solution.x())
            .map(pass -> new Fit(unknowns, weights, resolution, solution, pass, iterations));
  }

  /** The slab as the engine sees it. It keeps its latest march, which is usually the answer's. */
  private final class Problem implements LeastSquaresProblem {
    private final Unknowns unknowns;
    private final Weights weights;
    private final Resolution resolution;
    private double[] latestX = new double[0];
    private @Nullable Pass latest;

    Problem(Unknowns unknowns, Weights weights, Resolution resolution) {
      this.unknowns = unknowns;
      this.weights = weights;
      this.resolution = resolution;
    }

    @Override
    public boolean linearise(double[] x, SquareRootInformation rows) {
      Optional<Pass> pass = passAt(x);
      if (pass.isPresent()) {
        rows.add(pass.get().weighted(weights.noiseKelvin), 1);
        unknowns.addPriors(rows, unknowns.values(x), weights.vague);
      }
      return pass.isPresent();
    }

    Optional<Pass> passAt(double[] x) {
      if (!Arrays.equals(x, latestX)) {
        double[] values = unknowns.values(x);
        latestX = x.clone();
        latest =
            Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e30)
                ? Pass.of(
                        survey,
                        unknowns.trial(values),
                        resolution,
                        unknowns.changes(),
                        unknowns.scales(values))
                    .orElse(null)
                : null;
      }
      return Optional.ofNullable(latest);
    }
  }
}
