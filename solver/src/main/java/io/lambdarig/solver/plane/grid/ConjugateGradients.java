package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.plane.ConductivityProblem;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.SearchEnd;
import io.lambdarig.solver.plane.SteadyModel;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Polak–Ribière conjugate gradients on the sum of squares, with each step's length from the
 * linearised problem. By the discrepancy principle it stops once the misfit is down to the noise:
 * further steps would fit the noise.
 */
final class ConjugateGradients {
  private static final int MOST_ITERATIONS = 500;

  /** The optimum is reached when no step could gain more than this share of the misfit. */
  private static final double NO_GAIN = 1e-6;

  private final LeastSquaresProblem problem;
  private double[] x;

  private ConjugateGradients(LeastSquaresProblem problem, double[] start) {
    this.problem = problem;
    x = start;
  }

  static SearchEnd search(
      ConductivityProblem problem, SteadyModel model, double[] start, Consumer<String> progress) {
    ConjugateGradients search = new ConjugateGradients(problem.on(model), start);
    Readings readings = problem.readings();
    SquareRootInformation here = search.linearise(start);
    double[] direction = new double[start.length];
    double[] before = new double[start.length];
    int iteration = 0;
    for (; here != null && iteration < MOST_ITERATIONS; iteration++) {
      if (iteration < 10 || iteration % 10 == 0) {
        progress.accept("Conjugate gradients, step " + iteration + ": " + problem.misfitOf(here));
      }
      if (readings.noiseIsStated() && here.sumOfSquares() <= readings.count()) {
        return new SearchEnd(search.x, iteration, true);
      }
      if (isAtOptimum(here)) {
        break;
      }
      double[] descent = IntStream.range(0, start.length).mapToDouble(here::descent).toArray();
      double kept =
          iteration == 0
              ? 0
              : Math.max(0, (dot(descent, descent) - dot(descent, before)) / dot(before, before));
      Arrays.setAll(direction, k -> descent[k] + kept * direction[k]);
      before = descent;
      SquareRootInformation next = search.along(direction, descent, here);
      if (next == null && kept > 0) {
        Arrays.setAll(direction, k -> descent[k]);
        next = search.along(direction, descent, here);
      }
      here = next;
    }
    return new SearchEnd(search.x, iteration, false);
  }

  private static boolean isAtOptimum(SquareRootInformation here) {
    double[] step = new double[here.size()];
    return here.solveInto(step)
        && Math.pow(here.mahalanobis(step), 2) <= NO_GAIN * here.sumOfSquares();
  }

  /** Moves x by the step rᵀ·J·d/‖J·d‖², halved until it lowers the misfit; null if none does. */
  private @Nullable SquareRootInformation along(
      double[] direction, double[] descent, SquareRootInformation here) {
    double length = dot(descent, direction) / Math.pow(here.mahalanobis(direction), 2);
    for (int halving = 0; halving < 12 && Double.isFinite(length); halving++, length /= 2) {
      double[] trial = x.clone();
      for (int k = 0; k < trial.length; k++) {
        trial[k] += length * direction[k];
      }
      SquareRootInformation there = linearise(trial);
      if (there != null && there.sumOfSquares() < here.sumOfSquares()) {
        x = trial;
        return there;
      }
    }
    return null;
  }

  private @Nullable SquareRootInformation linearise(double[] at) {
    SquareRootInformation rows = new SquareRootInformation(at.length);
    return problem.linearise(at, rows) ? rows : null;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
