package io.lambdarig.solver.block;

import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Takes C and K on one set of knots to their least misfit. The adjoint gives the exact gradient,
 * and a sample of the Jacobian's rows the curvature that turns it into a Gauss–Newton step.
 * Gradient steps alone would crawl: a change of C and a matching change of dK/dT nearly cancel.
 */
final class Search {
  /** No noise is taken to be under this share of the span, so that weights stay finite. */
  private static final double LEAST_NOISE = 1e-9;

  /** A rough search ends when its next step would remove under this share of the rms. */
  private static final double ROUGH = 0.05;

  private static final double PRECISION_SIGMAS = 0.05;
  private static final int MOST_ITERATIONS = 40;
  private static final int MOST_ROUNDS = 12;

  /** Keeps the curvature regular where the readings are blind, without pulling on anything. */
  private static final double RIDGE = 1e-3;

  final Unknowns unknowns;
  final Curvature curvature;

  private final Misfit misfit;
  private final long readings;
  private final double leastNoiseKelvin;
  private final DoubleConsumer progress;

  /** The latest point linearised; the three fields after it hold there, in kelvin. */
  private double[] linearisedAt = {};

  private SquareRootInformation sample;
  private double[] descent = {};
  private double sumOfSquares;

  private double[] coordinates;
  private double rmsKelvin;
  private double noiseKelvin;
  private double leastCost;
  private int iterations;

  /**
   * From a material on any knots.
   *
   * @param progress takes the rms misfit at each better point
   */
  Search(
      Misfit misfit,
      Unknowns unknowns,
      Material start,
      double statedNoiseKelvin,
      DoubleConsumer progress) {
    this.misfit = misfit;
    this.unknowns = unknowns;
    this.progress = progress;
    coordinates = unknowns.coordinates(start);
    curvature = new Curvature(misfit, material());
    readings = Arrays.stream(curvature.counts).sum();
    leastNoiseKelvin = Math.max(statedNoiseKelvin, LEAST_NOISE * start.spanKelvin());
    sample = new SquareRootInformation(unknowns.size());
    rmsKelvin = Math.sqrt(misfit.sumOfSquares(material()) / readings);
  }

  Material material() {
    return unknowns.material(coordinates);
  }

  double rmsKelvin() {
    return rmsKelvin;
  }

  /** What weights the readings. */
  double noiseKelvin() {
    return noiseKelvin;
  }

  int iterations() {
    return iterations;
  }

  /** Gets near the optimum. The prior gives way as the misfit falls, so it is weighed in rounds. */
  void approach() {
    GaussNewton engine = new GaussNewton(MOST_ITERATIONS, ROUGH * Math.sqrt((double) readings), 0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (descend(engine).stop() == Stop.INFEASIBLE_START || noiseNow() > 0.8 * noiseKelvin) {
        return;
      }
    }
  }

  /** Ends at the optimum. The rows of its information have unit variance. */
  Solution finish() {
    Solution solution;
    int round = 0;
    do {
      solution = descend(new GaussNewton(MOST_ITERATIONS, PRECISION_SIGMAS, 0));
    } while (noiseNow() < 0.98 * noiseKelvin && ++round < MOST_ROUNDS);
    return solution;
  }

  private double noiseNow() {
    double freedom = (double) Math.max(1, readings - unknowns.size());
    return Math.max(leastNoiseKelvin, rmsKelvin * Math.sqrt(readings / freedom));
  }

  private Solution descend(GaussNewton engine) {
    noiseKelvin = noiseNow();
    leastCost = Double.POSITIVE_INFINITY;
    Solution solution = engine.minimise(this::linearise, Unknowns.parameters(coordinates));
    iterations += solution.iterations();
    coordinates = solution.x();
    if (linearisedAt.length > 0) {
      rmsKelvin = Math.sqrt(sumOfSquares / readings);
    }
    return solution;
  }

  private boolean linearise(double[] x, SquareRootInformation rows) {
    double[] coefficients = unknowns.coefficients(x);
    Material material = new Material(unknowns.knotsCelsius, coefficients);
    boolean moved = !Arrays.equals(x, linearisedAt);
    double squares = moved ? misfit.sumOfSquares(material) : sumOfSquares;
    SquareRootInformation prior = unknowns.prior(coefficients);
    double weight = 1 / noiseKelvin;
    double cost = weight * weight * squares + prior.sumOfSquares();
    if (!(cost < leastCost)) {
      return false; // The step will be refused, so it needs no derivatives.
    }
    leastCost = cost;
    if (moved) {
      linearisedAt = x.clone();
      sumOfSquares = squares;
      progress.accept(Math.sqrt(squares / readings));
      descent = unknowns.byUnknowns(misfit.gradient(material), coefficients, -0.5);
      sample = new SquareRootInformation(x.length);
      curvature.forEachRow(
          material, row -> sample.add(unknowns.byUnknowns(row, coefficients, 1), 0));
    }
    rows.add(sample, weight);
    rows.add(prior, 1);
    double[] total = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      double[] ridge = new double[x.length];
      ridge[k] = RIDGE;
      rows.add(ridge, 0);
      total[k] = weight * weight * descent[k] + prior.descent(k);
    }
    rows.setResiduals(total, cost);
    return true;
  }
}
