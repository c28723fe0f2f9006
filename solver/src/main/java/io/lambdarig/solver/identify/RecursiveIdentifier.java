package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.diagnosis.Assessment;
import io.lambdarig.solver.internal.diagnosis.EstimateWriter;
import io.lambdarig.solver.internal.diagnosis.Obstacles;
import io.lambdarig.solver.internal.diagnosis.Refits;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.recursion.RecursiveGaussNewton;
import io.lambdarig.solver.internal.search.GlobalSearch;
import io.lambdarig.solver.internal.search.Optimum;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Identifies λ(T) while a recording grows, with an estimate after every row.
 *
 * <p>The recursion alone would drift from the optimum, because it linearised the early rows at a
 * poor guess. So the history is fitted again whenever it has doubled, and in between when the
 * estimate has moved far, within an allowance that grows with the rows. The cost per row is
 * therefore constant on average, but one {@link #update} can take as long as a batch fit: call it
 * from a thread that does not sample. The estimates depend on the rows alone, not on timing.
 */
public final class RecursiveIdentifier {
  /** The verdict stays at collecting until λ is known this well, and from this many rows. */
  private static final double COLLECTING_RELATIVE_SIGMA = 0.1;

  private static final int LEAST_ROWS = 10;

  /** The rows that optional relinearisations may march through: at first, and for each new row. */
  private static final long FIRST_ALLOWANCE = 30_000;

  private static final long ALLOWANCE_PER_ROW = 4;

  /** An optional relinearisation waits until the history has grown by this share. */
  private static final double LEAST_GROWTH = 0.05;

  private final Identification identification;
  private final Recording recording;

  private @Nullable RecursiveGaussNewton recursion;
  private @Nullable Estimate settled;
  private String waitingFor = "There are no readings yet.";
  private long allowance = FIRST_ALLOWANCE;
  private int rows;
  private int rowsAtLastFit;
  private int rowsAtLastFullSearch;

  /** Another thread may add to the recording meanwhile. */
  public RecursiveIdentifier(Identification identification, Recording recording) {

    this.identification = identification;
    this.recording = recording;
  }

  /** Takes the recording's next row, which must be there. */
  public void update() {
    if (rows >= recording.size()) {
      throw new IllegalStateException("Add row " + (rows + 1) + " to the recording first.");
    }
    rows++;
    settled = null;
    allowance += ALLOWANCE_PER_ROW;
    if (recursion != null) {
      recursion.update();
    }
    if (rows >= 2 * rowsAtLastFullSearch) {
      relinearise(true);
    } else if (rows >= (1 + LEAST_GROWTH) * rowsAtLastFit
        && allowance >= rows
        && (recursion == null || !recursion.assessment().hasCurve() || recursion.stale())) {
      relinearise(false);
    }
  }

  /**
   * Relinearises now, with every check of a batch fit, and ends collecting: until the next {@link
   * #update}, the estimate is the final word on the rows taken so far.
   */
  public void settle() {
    settled = Refits.estimate(evidence());
  }

  /** What the rows taken so far say. */
  public Estimate estimate() {
    if (settled != null) {
      return settled;
    }
    if (recursion == null) {
      return Estimate.without(Verdict.COLLECTING, waitingFor, rows);
    }
    EstimateWriter writer = recursion.writer();
    Estimate now = writer.estimate();
    if (now.verdict() == Verdict.NOT_IDENTIFIABLE || now.verdict() == Verdict.NOT_CONVERGED) {
      return collecting(now, "Too early to say. If this lasts: " + now.message());
    }
    boolean early =
        rows < LEAST_ROWS
            || (now.verdict() == Verdict.OK
                && !(writer.relativeSigma() < COLLECTING_RELATIVE_SIGMA));
    return early
        ? collecting(now, "Too early to say: the readings do not yet fix the curve.")
        : now;
  }

  private static Estimate collecting(Estimate now, String message) {
    return now.reworded(Verdict.COLLECTING, message, List.of());
  }

  private Evidence evidence() {
    return Evidence.of(identification, recording, rows, Scheme.SPECTRAL_ELEMENTS);
  }

  private void relinearise(boolean doubled) {
    Evidence evidence = evidence();
    rowsAtLastFit = rows;
    rowsAtLastFullSearch = doubled ? rows : rowsAtLastFullSearch;
    Optional<String> obstacle = Obstacles.before(evidence);
    if (obstacle.isPresent()) {
      waitingFor = "Too early to say. If this lasts: " + obstacle.get();
      recursion = null;
      return; // That look costs little beside a fit, so waiting for heat spends no allowance.
    }
    allowance -= doubled ? 0 : rows;
    WorkBudget budget = new WorkBudget().atMost(WorkBudget.FIRST_SEARCH);
    GlobalSearch search = new GlobalSearch(evidence, budget);
    Optional<Optimum> found;
    Optional<Assessment> recent = Optional.empty();
    if (recursion == null || !recursion.assessment().hasCurve()) {
      found = search.afresh();
    } else {
      Assessment earlier = recursion.assessment();
      found = doubled ? Optional.empty() : search.near(recursion.trials(), earlier.fit());
      if (found.isEmpty() || !found.get().fit().converged()) {
        found = search.from(Optional.of(recursion.trials()));
      } else {
        recent = Optional.of(earlier);
      }
    }
    waitingFor = Obstacles.after(budget);
    recursion =
        found.isEmpty()
            ? null
            : new RecursiveGaussNewton(new Assessment(found.get(), budget.spent(), recent));
  }
}
