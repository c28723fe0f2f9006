package io.lambdarig.solver.block;

import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.lsq.Stop;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Takes c and λ on one set of knots to their least misfit. The adjoint gives the exact gradient,
 * and a sample of the Jacobian's rows the curvature that turns it into a Gauss–Newton step.
 * Gradient steps alone would crawl: a change of c and a matching change of dλ/dT nearly cancel.
 */
final class Search {
  /** No noise is taken to be under this share of the span, so that weights stay finite. */
  private static final double LEAST_NOISE = 1e-9;

  /** A rough search ends when its next step would remove under this share of the rms. */
  private static final double ROUGH = 0.05;

  private static final double PRECISION_SIGMAS = 0.05;

  /** Over all rounds. */
  private static final int MOST_ITERATIONS = 50;

  private static final int MOST_ROUNDS = 12;

  /** Keeps the curvature regular where the readings say nothing. It does not move the optimum. */
  private static final double RIDGE = 1e-3;

  final Misfit misfit;
  final Unknowns unknowns;
  final Curvature curvature;

  private final DoubleConsumer progress;
  private final long readings;
  private final double leastNoiseKelvin;

  /** The latest point linearised; the three fields after it hold there, in kelvin. */
  private double[] linearisedAt = {};

  private SquareRootInformation sample;
  private double[] descent = {};
  private double sumOfSquares;

  /** The point that the misfit has solved last, and its F. */
  private double[] solvedAt = {};

  private double solvedSquares;

  private double[] coordinates;
  private double rmsKelvin;
  private double noiseKelvin;
  private double leastCost;
  private int iterations;

  /**
   * From a material on any knots, and the amounts of the first flaws.
   *
   * @param progress takes the rms misfit at each better point
   */
  Search(
      Misfit misfit,
      Unknowns unknowns,
      Material start,
      double[] amounts,
      double statedNoiseKelvin,
      int rowsPerSegment,
      DoubleConsumer progress) {
    this.progress = progress;
    this.misfit = misfit;
    this.unknowns = unknowns;
    coordinates = unknowns.coordinates(start, amounts);
    curvature = new Curvature(misfit, material(), rowsPerSegment);
    readings = Arrays.stream(curvature.counts).sum();
    leastNoiseKelvin = Math.max(statedNoiseKelvin, LEAST_NOISE * start.spanKelvin());
    sample = new SquareRootInformation(unknowns.size());
    rmsKelvin = Math.sqrt(solve(coordinates) / readings);
  }

  Material material() {
    return unknowns.material(coordinates);
  }

  double[] amounts() {
    return unknowns.amounts(coordinates);
  }

  double[] coordinates() {
    return coordinates.clone();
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

  /**
   * Gets near the optimum. The readings are weighted by their misfit, so as that falls they count
   * for more against the prior, and the search is repeated.
   */
  void approach() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Stop stop = descend(ROUGH * Math.sqrt((double) readings)).stop();
      if (stop == Stop.INFEASIBLE_START || noiseNow() > 0.8 * noiseKelvin) {
        return;
      }
    }
  }

  /** Ends at the optimum. The rows of its information have unit variance. */
  Solution finish() {
    Solution solution;
    int round = 0;
    do {
      solution = descend(PRECISION_SIGMAS);
    } while (noiseNow() < 0.98 * noiseKelvin && ++round < MOST_ROUNDS);
    return solution;
  }

  /** The problem linearised where the search stands, for readings of this noise. */
  Optional<SquareRootInformation> linearised(double assumedKelvin) {
    noiseKelvin = assumedKelvin;
    leastCost = Double.POSITIVE_INFINITY;
    SquareRootInformation rows = new SquareRootInformation(unknowns.size());
    return linearise(coordinates, rows) ? Optional.of(rows) : Optional.empty();
  }

  /** Leaves the misfit with the field and the residuals of the best point. */
  void restore() {
    solve(coordinates);
  }

  /** Gives each row of the sample by the unknowns, at the point that the misfit has solved last. */
  void forEachRow(Curvature.Sink sink) {
    double[] coefficients = unknowns.coefficients(solvedAt);
    curvature.forEachRow(
        unknowns.material(solvedAt),
        (frame, reading, weight, byCoefficients) -> {
          double[] row = unknowns.byUnknowns(byCoefficients, coefficients, weight);
          int point = misfit.frames.get(frame).points()[reading];
          for (int k = 0; k < unknowns.flaws; k++) {
            row[k] = weight * misfit.flaws.get(k).kelvin(frame, reading, point);
          }
          sink.accept(frame, reading, weight, row);
        });
  }

  private double noiseNow() {
    double freedom = (double) Math.max(1, readings - unknowns.logarithms());
    return Math.max(leastNoiseKelvin, rmsKelvin * Math.sqrt(readings / freedom));
  }

  private Solution descend(double toleranceSigmas) {
    noiseKelvin = noiseNow();
    leastCost = Double.POSITIVE_INFINITY;
    Solution solution =
        new GaussNewton(MOST_ITERATIONS - iterations, toleranceSigmas, 0)
            .minimise(this::linearise, unknowns.parameters(coordinates));
    iterations += solution.iterations();
    coordinates = solution.x();
    if (linearisedAt.length > 0) {
      rmsKelvin = Math.sqrt(sumOfSquares / readings);
    }
    return solution;
  }

  private double solve(double[] x) {
    if (!Arrays.equals(x, solvedAt)) {
      solvedAt = x.clone();
      solvedSquares = misfit.sumOfSquares(unknowns.material(x), unknowns.amounts(x));
    }
    return solvedSquares;
  }

  private boolean linearise(double[] x, SquareRootInformation rows) {
    boolean moved = !Arrays.equals(x, linearisedAt);
    double squares = moved ? solve(x) : sumOfSquares;
    SquareRootInformation prior = unknowns.prior(x);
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
      double[] gradient = misfit.gradient(unknowns.material(x));
      descent = unknowns.byUnknowns(gradient, unknowns.coefficients(x), -0.5);
      for (int k = 0; k < unknowns.flaws; k++) {
        descent[k] = misfit.descent(misfit.flaws.get(k));
      }
      sample = new SquareRootInformation(x.length);
      forEachRow((frame, reading, rowWeight, row) -> sample.add(row, 0));
    }
    rows.add(sample, weight);
    rows.add(prior, 1);
    double[] total = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      rows.add(unknowns.unit(k, RIDGE), 0);
      total[k] = weight * weight * descent[k] + prior.descent(k);
    }
    rows.setResiduals(total, cost);
    return true;
  }
}
