package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A run that trips leaves a few readings that no slab explains. Their fit must still end soon. */
class WorkBudgetTest {
  /** The form asked for, then two simpler ones. */
  private static final int MOST_MARCHES = WorkBudget.FIRST_SEARCH + WorkBudget.SIMPLER_FORMS;

  /** For each form: the scan's 13 marches, one to end each search, and the assessment's. */
  private static final int UNCOUNTED_MARCHES = 3 * 25;

  @Test
  void allTheRestartsAndRefitsOfSixteenSamplesShareOneBudget() {
    Identification identification =
        Cases.find(
            Cases.polymer(200, 8),
            Form.QUADRATIC,
            null,
            "front.capacity_j_m2k",
            "back.convection_w_m2k");
    List<Estimate> cutShort = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      AtomicInteger marches = new AtomicInteger();
      Scheme counting =
          (slab, trial, changes, resolution, readings) -> {
            marches.incrementAndGet();
            return Scheme.SPECTRAL_ELEMENTS.march(slab, trial, changes, resolution, readings);
          };
      Estimate estimate = BatchIdentifier.fit(identification, tripped(seed), counting);
      assertThat(marches.get()).isLessThan(MOST_MARCHES + UNCOUNTED_MARCHES);
      assertThat(estimate.iterations()).isLessThan(WorkBudget.FIRST_SEARCH);
      assertThat(estimate.verdict()).isNotEqualTo(Verdict.OK);
      if (estimate.message().contains("gave up")) {
        cutShort.add(estimate);
      }
    }
    assertThat(cutShort).isNotEmpty().allMatch(estimate -> estimate.conductivity().isEmpty());
  }

  /** A buried sensor races away when the heat comes on, and the one at the heater feels nothing. */
  private static Recording tripped(int seed) {
    Random random = new Random(7919L * seed);
    double pace = random.nextDouble(0.2, 3);
    Recording recording = new Recording(3);
    for (int row = 0; row < 16; row++) {
      double[] celsius = random.doubles(3, 21.9, 22.1).toArray();
      celsius[1] += pace * Math.pow(Math.max(0, row - 8), 1.5);
      recording.add(row, row < 8 ? 0 : 2000, celsius);
    }
    return recording;
  }
}
