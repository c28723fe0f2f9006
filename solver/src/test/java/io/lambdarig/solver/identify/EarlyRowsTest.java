package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The first minutes of a warm start on a real bench, where the readings barely fix λ. */
class EarlyRowsTest {
  private static final Recording LOG = Sheet.log(true, 90);
  private static final Estimate BATCH = BatchIdentifier.fit(Sheet.described(), LOG);

  @Test
  void aRunThatIsStoppedEarlyMayLagAsMuchAsALongOne() {
    assertHoldsTheTruth(BATCH);
  }

  @Test
  void theLiveEstimateFindsTheRightValleyWithLittleWork() {
    AtomicInteger marches = new AtomicInteger();
    Scheme counting =
        (slab, trial, changes, resolution, readings) -> {
          marches.addAndGet(changes.isEmpty() ? 0 : 1); // The scan's cost little beside these.
          return Scheme.SPECTRAL_ELEMENTS.march(slab, trial, changes, resolution, readings);
        };
    RecursiveIdentifier identifier = new RecursiveIdentifier(Sheet.described(), LOG, counting);
    for (int row = 0; row < LOG.size(); row++) {
      identifier.update();
      if (row >= 80) {
        assertHoldsTheTruth(identifier.estimate());
      }
    }
    assertThat(Live.sigmasBetween(identifier.estimate(), BATCH)).isLessThan(0.5);
    // The log doubles four times once it can be fitted, and each time is worth one search.
    assertThat(marches.get()).isLessThan(4 * WorkBudget.FIRST_SEARCH);
  }

  /** In the middle of the range, since so few rows hardly show the slope. */
  private static void assertHoldsTheTruth(Estimate estimate) {
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.OK);
    List<Conductivity.Point> points = estimate.conductivity().orElseThrow().points();
    Conductivity.Point middle = points.get(points.size() / 2);
    assertThat(middle.wattsPerMK()).isCloseTo(Sheet.WATTS_PER_MK, within(middle.u95WattsPerMK()));
  }
}
