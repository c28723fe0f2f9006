package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class DraftTest {
  @Test
  void aDraftIsNoAnswerWhereTheFinerModelHasNoSolution() {
    Set<Integer> levels = new TreeSet<>();
    Scheme onlyDrafts =
        (slab, trial, changes, resolution, readings) -> {
          levels.add(resolution.level());
          Trial hopeless = new Trial(Polynomial.of(-1), trial.values());
          return new SlabModel(
              slab, resolution.level() < 0 ? trial : hopeless, changes, resolution, readings);
        };
    Estimate estimate = BatchIdentifier.fit(Sheet.described(), Sheet.log(true, 600), onlyDrafts);
    assertThat(estimate.verdict()).isEqualTo(Verdict.NOT_CONVERGED);
    assertThat(levels).as("what another scheme is asked for").containsExactly(Resolution.DRAFT, 0);
  }
}
