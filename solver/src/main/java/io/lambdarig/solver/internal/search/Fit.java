package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Residuals;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import java.util.Arrays;
import java.util.Optional;

/** Where one search ended, with the weights and the meshes that it used. */
public final class Fit {
  /**
   * A search that can go no further counts as converged within this many standard deviations: what
   * stops it there is the rounding of the march.
   */
  private static final double NEAR_ENOUGH = 0.1;

  private final Unknowns unknowns;
  private final double[] values;
  private final Weights weights;
  private final Linearisation linearisation;
  private final int iterations;
  private final Solution solution;

  /** The search on the draft mesh that led straight here, with the same weights, if one did. */
  final Optional<Fit> draft;

  Fit(
      Unknowns unknowns,
      Weights weights,
      Solution solution,
      Linearisation linearisation,
      int earlierIterations,
      Optional<Fit> draft) {
    this.draft = draft;
    this.unknowns = unknowns;
    this.weights = weights;
    this.solution = solution;
    this.linearisation = linearisation;
    values = unknowns.values(solution.x());
    iterations = earlierIterations + solution.iterations();
  }

  public Evidence evidence() {
    return sweep().evidence();
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  /** The values last marched at. */
  public double[] values() {
    return values.clone();
  }

  public Weights weights() {
    return weights;
  }

  /** The march at {@link #values()}, along the unknowns. */
  public Sweep sweep() {
    return linearisation.sweep();
  }

  public Linearisation linearisation() {
    return linearisation;
  }

  /** Steps taken since the start, through every search that led here. */
  public int iterations() {
    return iterations;
  }

  /** The values to report: those marched at, plus the last small Gauss–Newton step. */
  public double[] finalValues() {
    return unknowns.values(solution.extrapolatedX());
  }

  /** The weighted readings and the priors, in the unknowns' coordinates. */
  public SquareRootInformation information() {
    return solution.information();
  }

  public Stop stop() {
    return solution.stop();
  }

  public boolean converged() {
    return solution.stop() == Stop.CONVERGED
        || solution.remainingStep() < NEAR_ENOUGH * Math.max(1, residualSigma());
  }

  /** The residuals' size as a multiple of the noise that weights them. */
  public double residualSigma() {
    long freedom = Math.max(1, information().rows() - unknowns.size() - unknowns.freeCount());
    return Math.sqrt(information().sumOfSquares() / freedom);
  }

  /** A draft stops well short of its optimum, so its residuals are those after its last step. */
  Residuals residuals() {
    if (meshes().level() >= 0) {
      return linearisation.residuals();
    }
    double[] from = solution.x();
    double[] step = solution.extrapolatedX();
    Arrays.setAll(step, k -> step[k] - from[k]);
    return linearisation.residualsAfter(step);
  }

  Meshes meshes() {
    return sweep().meshes();
  }

  /** How far {@link #finalValues} may still be from the optimum, in sigmas of the weights. */
  double finalSigmas() {
    return solution.remainingStep() * Math.min(1, contraction());
  }

  Fit after(Fit coarser) {
    int earlier = iterations - solution.iterations();
    return new Fit(unknowns, weights, solution, linearisation, earlier, Optional.of(coarser));
  }

  double contraction() {
    return solution.contraction();
  }

  /** The sum of squares under other weights, with the flaws' priors, by which fits are compared. */
  double cost(Weights common) {
    return linearisation.weighted(common.noiseKelvin()).sumOfSquares()
        + unknowns.flawChiSquare(values);
  }

  /** The same, less what a draft made with these weights expects to gain by its last step. */
  double finalCost(Weights common) {
    boolean stoppedShort = meshes().level() < 0 && stop() == Stop.CONVERGED;
    return Math.max(0, cost(common) - (stoppedShort ? Math.pow(solution.remainingStep(), 2) : 0));
  }
}
