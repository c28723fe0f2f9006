package io.lambdarig.solver.lsq;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gauss–Newton with Levenberg–Marquardt damping, set by a trust region in scaled parameters. The
 * damping is zero wherever the linearisation holds, so a good start converges as fast as plain
 * Gauss–Newton. A parameter that presses against a bound is held there.
 *
 * @param absoluteTolerance stop when the remaining step is this many standard deviations, taking
 *     the rows to have unit variance
 * @param relativeTolerance or when it is this many, taking their variance from the residuals
 * @param startingDamping the least μ of the first step, as a share of the scaled JᵀJ's largest
 *     eigenvalue. The trust region adds what more a poor start needs
 */
public record GaussNewton(
    int maxIterations, double absoluteTolerance, double relativeTolerance, double startingDamping) {
  /** The first trust radius where every parameter has a scale: a step of two such scales. */
  private static final double SCALED_RADIUS = 2;

  /** The search gives up once refusals have shrunk the trust region by this factor. */
  private static final double LEAST_SHRINKAGE = 1e-8;

  public GaussNewton {
    if (!(maxIterations >= 0
        && absoluteTolerance >= 0
        && relativeTolerance >= 0
        && startingDamping >= 0)) {
      throw new IllegalArgumentException("Give limits, tolerances and a damping of zero or more.");
    }
  }

  public GaussNewton(int maxIterations, double absoluteTolerance, double relativeTolerance) {
    this(maxIterations, absoluteTolerance, relativeTolerance, 0);
  }

  public GaussNewton withStartingDamping(double damping) {
    return new GaussNewton(maxIterations, absoluteTolerance, relativeTolerance, damping);
  }

  public Solution minimise(LeastSquaresProblem problem, List<Parameter> parameters) {
    return new Search(problem, parameters).run(this);
  }

  private double tolerance(SquareRootInformation information) {
    long freedom = Math.max(1, information.rows() - information.size());
    double residualSigma = Math.sqrt(information.sumOfSquares() / freedom);
    return Math.max(absoluteTolerance, relativeTolerance * residualSigma);
  }

  private static final class Search {
    private final LeastSquaresProblem problem;
    private final List<Parameter> parameters;

    /** D: the reciprocal scales, or else the longest that each Jacobian column has been. */
    private final double[] weights;

    private double[] x;
    private double radius;

    Search(LeastSquaresProblem problem, List<Parameter> parameters) {
      this.problem = problem;
      this.parameters = parameters;
      x = parameters.stream().mapToDouble(Parameter::start).toArray();
      weights = new double[x.length];
    }

    Solution run(GaussNewton limits) {
      SquareRootInformation here = linearise(x);
      if (here == null) {
        return new Solution(
            x,
            x,
            new SquareRootInformation(x.length),
            Stop.INFEASIBLE_START,
            0,
            Double.NaN,
            Double.NaN);
      }
      double previous = Double.NaN;
      for (int iterations = 0; ; iterations++) {
        DampedSteps steps = stepsWithinBounds(here);
        double remaining = steps.gaussNewtonGain();
        if (remaining <= limits.tolerance(here)) {
          return new Solution(
              x,
              stepped(steps.step(steps.dampingFor(firstRadius(steps)))),
              here,
              Stop.CONVERGED,
              iterations,
              remaining,
              previous);
        }
        if (iterations == limits.maxIterations) {
          return new Solution(x, x, here, Stop.ITERATION_LIMIT, iterations, remaining, previous);
        }
        if (iterations == 0) {
          double share = limits.startingDamping;
          radius =
              Math.min(
                  firstRadius(steps), share > 0 ? steps.lengthAtShare(share) : Double.MAX_VALUE);
        }
        SquareRootInformation next = descend(here, steps, limits.tolerance(here));
        if (next == null) {
          return new Solution(x, x, here, Stop.STALLED, iterations, remaining, previous);
        }
        here = next;
        previous = remaining;
      }
    }

    /** Moves x by the first step that lowers the sum of squares, if there is one. */
    private @Nullable SquareRootInformation descend(
        SquareRootInformation here, DampedSteps steps, double tolerance) {
      double before = here.sumOfSquares();
      double smallest = LEAST_SHRINKAGE * Math.min(radius, steps.length(0));
      while (radius > smallest) {
        double damping = steps.dampingFor(radius);
        double length = Math.min(steps.length(damping), 1.1 * radius);
        double[] step = steps.step(damping);
        double[] trial = stepped(step);
        Arrays.setAll(step, i -> trial[i] - x[i]);
        double predicted = before - here.sumOfSquaresAfter(step);
        SquareRootInformation there = predicted > 0 ? linearise(trial) : null;
        double agreement = there == null ? -1 : (before - there.sumOfSquares()) / predicted;
        if (agreement < 0.25) {
          radius = length * (agreement > 0 ? 0.5 : 0.25);
        } else if (agreement > 0.75) {
          radius = Math.max(radius, 2 * length);
        }
        if (agreement > 1e-4) {
          x = trial;
          return there;
        }
        if (predicted > 0 && predicted < tolerance * tolerance) {
          break; // A shorter step would not matter even if it succeeded.
        }
      }
      return null;
    }

    /**
     * Also holds a parameter at its bound if the others' moves would carry it past, and lets one
     * go, once, if it would no longer press after their moves.
     */
    private DampedSteps stepsWithinBounds(SquareRootInformation here) {
      double[] free = weightsOfFreeParameters(here);
      boolean[] released = new boolean[x.length];
      while (true) {
        DampedSteps steps = new DampedSteps(here, free.clone());
        double[] step = steps.step(0);
        int leaving = first(i -> step[i] != 0 && presses(i, step[i]));
        if (leaving >= 0) {
          free[leaving] = Double.POSITIVE_INFINITY;
          continue;
        }
        int eased =
            first(
                i ->
                    free[i] != weights[i]
                        && weights[i] > 0
                        && !released[i]
                        && !presses(i, here.descentAfter(i, step)));
        if (eased < 0) {
          return steps;
        }
        released[eased] = true;
        free[eased] = weights[eased];
      }
    }

    /** The first parameter for which this holds, or −1. */
    private int first(IntPredicate test) {
      return IntStream.range(0, x.length).filter(test).findFirst().orElse(-1);
    }

    private boolean presses(int index, double direction) {
      Parameter parameter = parameters.get(index);
      return (x[index] <= parameter.lower() && direction <= 0)
          || (x[index] >= parameter.upper() && direction >= 0);
    }

    private double[] stepped(double[] step) {
      double[] trial = new double[x.length];
      Arrays.setAll(trial, i -> parameters.get(i).clamp(x[i] + step[i]));
      return trial;
    }

    private double[] weightsOfFreeParameters(SquareRootInformation here) {
      double[] free = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        Parameter parameter = parameters.get(i);
        weights[i] =
            parameter.scale().isPresent()
                ? 1 / parameter.scale().getAsDouble()
                : Math.max(weights[i], here.columnNorm(i));
        boolean pressed = presses(i, here.descent(i));
        free[i] = pressed || weights[i] == 0 ? Double.POSITIVE_INFINITY : weights[i];
      }
      return free;
    }

    /** Without scales, a step may be as long as x itself. */
    private double firstRadius(DampedSteps steps) {
      if (parameters.stream().allMatch(parameter -> parameter.scale().isPresent())) {
        return SCALED_RADIUS;
      }
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += weights[i] * x[i] * weights[i] * x[i];
      }
      return sum > 0 ? Math.sqrt(sum) : steps.length(0);
    }

    private @Nullable SquareRootInformation linearise(double[] at) {
      SquareRootInformation rows = new SquareRootInformation(at.length);
      boolean sound = problem.linearise(at, rows) && Double.isFinite(rows.sumOfSquares());
      for (int i = 0; sound && i < at.length; i++) {
        sound = Double.isFinite(rows.columnNorm(i));
      }
      return sound ? rows : null;
    }
  }
}
