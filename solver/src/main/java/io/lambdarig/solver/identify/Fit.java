package io.lambdarig.solver.identify;

import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Trial;
import java.util.Optional;

/** Where one search ended, with the weights and the resolution that it used. */
final class Fit {
  /**
   * A search that can go no further counts as converged within this many standard deviations: what
   * stops it there is the rounding of the march.
   */
  private static final double NEAR_ENOUGH = 0.1;

  final Unknowns unknowns;
  final double[] values;
  final Weights weights;
  final Resolution resolution;

  /** The march at {@link #values}. */
  final Pass pass;

  /** Steps taken since the start, through every search that led here. */
  final int iterations;

  /** The coarser search that led straight here, with the same readings and weights, if one did. */
  final Optional<Fit> draft;

  private final Solution solution;

  Fit(
      Unknowns unknowns,
      Weights weights,
      Resolution resolution,
      Solution solution,
      Pass pass,
      int earlierIterations,
      Optional<Fit> draft) {
    this.draft = draft;
    this.unknowns = unknowns;
    this.weights = weights;
    this.resolution = resolution;
    this.solution = solution;
    this.pass = pass;
    values = unknowns.values(solution.x());
    iterations = earlierIterations + solution.iterations();
  }

  /** The values to report: those marched at, plus the last small Gauss–Newton step. */
  double[] finalValues() {
    return unknowns.values(solution.extrapolatedX());
  }

  /** How far {@link #finalValues} may still be from the optimum, in sigmas of the weights. */
  double finalSigmas() {
    return solution.remainingStep() * Math.min(1, contraction());
  }

  Fit after(Fit coarser) {
    return new Fit(
        unknowns,
        weights,
        resolution,
        solution,
        pass,
        iterations - solution.iterations(),
        Optional.of(coarser));
  }

  Trial trial() {
    return unknowns.trial(values);
  }

  /** The weighted readings and the priors, in the unknowns' coordinates. */
  SquareRootInformation information() {
    return solution.information();
  }

  double contraction() {
    return solution.contraction();
  }

  Stop stop() {
    return solution.stop();
  }

  boolean converged() {
    return solution.stop() == Stop.CONVERGED
        || solution.remainingStep() < NEAR_ENOUGH * Math.max(1, residualSigma());
  }

  /** The residuals' size as a multiple of the noise that weights them. */
  double residualSigma() {
    long freedom = Math.max(1, information().rows() - 2L * unknowns.size());
    return Math.sqrt(information().sumOfSquares() / freedom);
  }

  /** The sum of squares under other weights, by which fits are compared. */
  double cost(Weights common) {
    return pass.weighted(common.noiseKelvin).sumOfSquares();
  }
}
