package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import java.util.ArrayList;
import java.util.List;

/**
 * Undamped Gauss–Newton steps, of which a few in a row may go uphill. A real bench's flaws make a
 * narrow, curved valley. A full step along it lands on its wall and the next returns to the floor,
 * where a trust region would refuse the first and crawl.
 *
 * @param best the lowest point met, as a search of no steps from there
 */
record FullSteps(Solution best, int steps) {
  /** Linearises once, and gives the step from there. */
  static final GaussNewton ONE_STEP = new GaussNewton(0, Double.POSITIVE_INFINITY, 0);

  private static final int MOST_STEPS = 10;
  private static final int MOST_UPHILL = 2;

  /** Ends early once the step that remains is under this many standard deviations. */
  static FullSteps from(
      LeastSquaresProblem problem, Unknowns unknowns, List<Parameter> start, double sigmas) {
    Solution here = ONE_STEP.minimise(problem, start);
    FullSteps lowest = new FullSteps(here, 0);
    for (int step = 1;
        step <= Math.min(MOST_STEPS, lowest.steps + MOST_UPHILL + 1)
            && here.stop() != Stop.INFEASIBLE_START
            && here.remainingStep() > sigmas;
        step++) {
      here =
          ONE_STEP.minimise(
              problem, moved(start, unknowns.alongValleys(here.x(), here.extrapolatedX())));
      if (here.stop() != Stop.INFEASIBLE_START && cost(here) < cost(lowest.best)) {
        lowest = new FullSteps(here, step);
      }
    }
    return lowest;
  }

  /** The same parameters, started at other coordinates. */
  static List<Parameter> moved(List<Parameter> parameters, double[] x) {
    List<Parameter> moved = new ArrayList<>();
    for (Parameter one : parameters) {
      moved.add(new Parameter(x[moved.size()], one.scale(), one.lower(), one.upper()));
    }
    return moved;
  }

  private static double cost(Solution solution) {
    return solution.information().sumOfSquares();
  }
}
