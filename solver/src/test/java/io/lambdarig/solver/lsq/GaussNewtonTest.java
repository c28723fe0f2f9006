package io.lambdarig.solver.lsq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GaussNewtonTest {
  private static final GaussNewton ENGINE = new GaussNewton(5000, 1e-13, 1e-7);

  /** Rosenbrock's valley, least at (1, 1). */
  private static final LeastSquaresProblem VALLEY =
      (x, rows) -> {
        rows.add(new double[] {-20 * x[0], 10}, -10 * (x[1] - x[0] * x[0]));
        rows.add(new double[] {1, 0}, 1 - x[0]);
        return true;
      };

  /** With no bounds and no scale of its own. */
  private static Parameter free(double start) {
    return new Parameter(
        start, OptionalDouble.empty(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Test
  void reachesFourCertifiedDigitsOnEveryNistRun() throws IOException {
    List<String> missed = new ArrayList<>();
    int runs = 0;
    try (Stream<Path> files = Files.list(Needs.shared("data/strd"))) {
      for (Path file : files.sorted().toList()) {
        NistProblem problem = new NistProblem(file);
        for (int start = 0; start < 2; start++, runs++) {
          double[] x = solve(problem, start).x();
          if (!IntStream.range(0, x.length)
              .allMatch(k -> Math.abs(x[k] / problem.parameters.get(k)[2] - 1) < 1e-4)) {
            missed.add(problem.name + " from start " + (start + 1));
          }
        }
      }
    }
    assertThat(runs).isEqualTo(54);
    assertThat(missed).isEmpty();
  }

  @Test
  void theStartingDampingSetsTheFirstStep() {
    // For one row with gradient 2 and residual 6, δ = 3/(1 + μ) with μ as a share of JᵀJ.
    LeastSquaresProblem line =
        (x, rows) -> {
          rows.add(new double[] {2}, 6 - 2 * x[0]);
          return true;
        };
    for (double damping : new double[] {0, 0.5, 9}) {
      GaussNewton engine = new GaussNewton(1, 0, 0, damping);
      assertThat(engine.minimise(line, List.of(free(0))).x()[0])
          .isCloseTo(3 / (1 + damping), within(1e-12));
    }
  }

  @Test
  void covarianceGivesNistsCertifiedDeviations() throws IOException {
    NistProblem problem = new NistProblem(Needs.shared("data/strd/Thurber.dat"));
    SquareRootInformation rows = solve(problem, 1).information();
    double variance = rows.sumOfSquares() / (double) (rows.rows() - rows.size());
    for (int k = 0; k < rows.size(); k++) {
      assertThat(Math.sqrt(variance * rows.covariance().get(k, k)))
          .isCloseTo(problem.parameters.get(k)[3], withinPercentage(0.01));
    }
  }

  @Test
  void aLinearProblemNearItsStartTakesOneUndampedStep() {
    Solution solution = ENGINE.minimise(line(), List.of(free(2), free(2)));
    assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(solution.x()).containsExactly(new double[] {1, 2}, within(1e-12));
  }

  @Test
  void aBoundHoldsItsParameterAndTheOtherAdjusts() {
    // With the intercept held at 1.5, the best slope through y = 1 + 2t at t = 0..3 is 2 − 3/14.
    Parameter atLeast = new Parameter(3, OptionalDouble.empty(), 1.5, 9);
    Solution solution = ENGINE.minimise(line(), List.of(atLeast, free(0.5)));
    assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(solution.x()).containsExactly(new double[] {1.5, 2 - 3.0 / 14}, within(1e-6));
  }

  @Test
  void aParameterAtItsBoundStaysThereWhenOnlyTheOthersErrorPullsItIn() {
    Parameter atLeast = new Parameter(1.5, OptionalDouble.of(1), 1.5, 9);
    Parameter slope = new Parameter(0.5, OptionalDouble.of(1), -9, 9);
    Solution solution = ENGINE.minimise(line(), List.of(atLeast, slope));
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(solution.x()).containsExactly(new double[] {1.5, 2 - 3.0 / 14}, within(1e-9));
  }

  @Test
  void stepsBackFromWhereTheModelFailsOrGivesNaN() {
    LeastSquaresProblem logarithm =
        (x, rows) -> {
          rows.add(new double[] {1 / x[0]}, Math.log(0.01) - Math.log(x[0]));
          return x[0] > -1;
        };
    Solution solution =
        ENGINE.minimise(logarithm, List.of(new Parameter(1, OptionalDouble.of(9), -99, 99)));
    assertThat(solution.x()[0]).isCloseTo(0.01, within(1e-12));
  }

  @Test
  void aSingularProblemTakesTheShortestStep() {
    LeastSquaresProblem sum =
        (x, rows) -> {
          rows.add(new double[] {1, 1}, 3 - x[0] - x[1]);
          return true;
        };
    Solution solution = ENGINE.minimise(sum, List.of(free(1), free(1)));
    assertThat(solution.x()).containsExactly(new double[] {1.5, 1.5}, within(1e-12));
  }

  @Test
  void saysWhyItStopped() {
    List<Parameter> start = List.of(free(-1.2), free(1));
    assertThat(ENGINE.minimise(VALLEY, start).x())
        .containsExactly(new double[] {1, 1}, within(1e-9));
    assertThat(new GaussNewton(2, 0, 0).minimise(VALLEY, start).stop())
        .isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(ENGINE.minimise((x, rows) -> false, start).stop()).isEqualTo(Stop.INFEASIBLE_START);
    LeastSquaresProblem walledIn = (x, rows) -> VALLEY.linearise(x, rows) && x[0] == -1.2;
    assertThat(ENGINE.minimise(walledIn, start).stop()).isEqualTo(Stop.STALLED);
  }

  @Test
  void shiftingAndPinningAgreeWithTheNormalEquations() {
    SquareRootInformation rows = new SquareRootInformation(2);
    line().linearise(new double[2], rows);
    // JᵀJ = [[4, 6], [6, 14]], whose inverse is [[0.7, −0.3], [−0.3, 0.2]].
    assertThat(rows.covariance().data)
        .containsExactly(new double[] {0.7, -0.3, -0.3, 0.2}, within(1e-12));
    assertThat(rows.varianceOf(new double[] {1, 2})).isCloseTo(0.3, within(1e-12));
    rows.shift(new double[] {0.25, 1});
    double[] step = new double[2];
    assertThat(rows.solveInto(step)).isTrue();
    assertThat(step).containsExactly(new double[] {0.75, 1}, within(1e-12));
    rows.pin(step, 0, 1.25);
    assertThat(step).containsExactly(new double[] {1.25, 1 - 3.0 / 14}, within(1e-12));
  }

  /** y = 1 + 2t at t = 0, 1, 2, 3. */
  private static LeastSquaresProblem line() {
    return (x, rows) -> {
      for (int t = 0; t < 4; t++) {
        rows.add(new double[] {1, t}, 1 + 2 * t - x[0] - x[1] * t);
      }
      return true;
    };
  }

  private static Solution solve(NistProblem problem, int start) {
    return ENGINE.minimise(
        problem, problem.parameters.stream().map(row -> free(row[start])).toList());
  }
}
