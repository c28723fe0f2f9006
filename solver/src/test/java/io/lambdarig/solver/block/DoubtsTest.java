package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class DoubtsTest {
  /** With λ = c = 1. */
  private static final TemperatureField EXACT = (x, y, z, t) -> 2 * t + z * z;

  private static BlockFindings fit(Use use, Doubt.Change change) {
    Grid grid = new Grid(new double[] {1, 1, 1}, new int[] {4, 4, 4}, 0, 1, 40);
    BlockTrial trial =
        new BlockTrial(
            grid,
            new Surroundings(EXACT, EXACT),
            Observations.of(EXACT, grid, grid.innerNodesMetres()),
            new Sensors(Map.of(), OptionalDouble.of(1e-3), 0, 0),
            Optional.of(new Known(List.of(), List.of(), Optional.of(Polynomial.of(1)))),
            1,
            true,
            List.of(new Doubt(new Source("lid", use), "the lid", change)),
            List.of(),
            List.of());
    return BlockIdentifier.findings(trial, line -> {});
  }

  @Test
  void oneThatDoesNotApplyLeavesTheResult() {
    BlockFindings found = fit(Use.COUNTED, (stated, solved) -> Optional.empty());
    assertThat(found.estimate().verdict()).isEqualTo(Verdict.OK);
    assertThat(found.estimate().knots().get(0).conductivity().value())
        .isCloseTo(1, within(found.bands().get(0).conductivityU95()));
  }

  @Test
  void oneThatCannotBeSolvedLeavesNoBand() {
    // It would take the top far below absolute zero.
    OptionalDouble none = OptionalDouble.of(0);
    Exchange drain = new Exchange("top", (x, y, z, from, to) -> -1e9, none, none, EXACT, 0, 0);
    Surroundings drained = new Surroundings(EXACT, EXACT, Map.of(5, drain), 0);
    for (Use use : List.of(Use.COUNTED, Use.FITTED)) {
      BlockEstimate estimate = fit(use, (stated, solved) -> Optional.of(drained)).estimate();
      assertThat(estimate.verdict()).isEqualTo(Verdict.NOT_CONVERGED);
      assertThat(estimate.message()).contains("the lid could not be calculated");
      assertThat(estimate.knots()).isEmpty();
    }
  }
}
