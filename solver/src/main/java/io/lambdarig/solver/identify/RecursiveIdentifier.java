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
import io.lambdarig.solver.slab.Trial;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Identifies λ(T) while a recording grows, with an estimate after every row.
 *
 * <p>The recursion alone would drift from the optimum, because it linearised the early rows at a
 * poor guess. So the history is fitted again whenever it has doubled, and in between when the
 * estimate has moved far, within an allowance that grows with the rows and is charged for the
 * marches made. The cost per row is therefore constant on average, but one {@link #update} can take
 * as long as a batch fit: call it from a thread that does not sample. The estimates depend on the
 * rows alone, not on timing.
 */
public final class RecursiveIdentifier {
  /** The verdict stays at collecting until λ is known this well, and from this many rows. */
  private static final double COLLECTING_RELATIVE_SIGMA = 0.1;

  private static final int LEAST_ROWS = 10;

  /** The rows that optional relinearisations may march through: at first, and for each new row. */
  private static final long FIRST_ALLOWANCE = 120_000;

  private static final long ALLOWANCE_PER_ROW = 16;

  /** What a relinearisation needs in hand, and the least that it is charged. */
  private static final long USUAL_MARCHES = 4;

  /** An optional relinearisation waits until the history has grown by this share. */
  private static final double LEAST_GROWTH = 0.05;

  /** Once the temperatures span this many times what a wide search saw, another is worth making. */
  private static final double NEW_SPAN = 1.5;

  private final Identification identification;
  private final Recording recording;
  private final Scheme scheme;

  private @Nullable RecursiveGaussNewton recursion;
  private @Nullable Estimate settled;
  private String waitingFor = "There are no readings yet.";
  private long allowance = FIRST_ALLOWANCE;
  private int rows;
  private int rowsAtLastLook;
  private int rowsAtLastDoubling;
  private double rowsForWideSearch;
  private double spanForWideSearchKelvin;

  /** Another thread may add to the recording meanwhile. */
  public RecursiveIdentifier(Identification identification, Recording recording) {
    this(identification, recording, Scheme.SPECTRAL_ELEMENTS);
  }

  /** The scheme must give the default one's marches, which it may count. */
  RecursiveIdentifier(Identification identification, Recording recording, Scheme scheme) {
    this.identification = identification;
    this.recording = recording;
    this.scheme = scheme;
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
    if (rows >= 2 * rowsAtLastDoubling) {
      rowsAtLastDoubling = rows;
      relinearise(true);
    } else if (rows >= (1 + LEAST_GROWTH) * rowsAtLastLook
        && (recursion == null
            || !recursion.assessment().hasCurve()
            || (canAffordAFit() && recursion.stale()))) {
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
    return identification.evidence(recording, rows, scheme);
  }

  private boolean canAffordAFit() {
    return allowance >= USUAL_MARCHES * rows;
  }

  private void relinearise(boolean doubled) {
    Evidence evidence = evidence();
    rowsAtLastLook = rows;
    Optional<String> obstacle = Obstacles.before(evidence);
    if (obstacle.isPresent()) {
      waitingFor = "Too early to say. If this lasts: " + obstacle.get();
      recursion = null;
      return; // That look costs little beside a fit, so waiting for heat spends no allowance.
    }
    boolean wideIsDue =
        doubled
            || (rows >= rowsForWideSearch && canAffordAFit())
            || evidence.range().spanKelvin() > spanForWideSearchKelvin;
    Optional<RecursiveGaussNewton> withCurve =
        Optional.ofNullable(recursion).filter(one -> one.assessment().hasCurve());
    // A curve that the readings do not yet fix may lie in the wrong valley, and is no guess.
    Optional<List<Trial>> guess =
        withCurve
            .filter(unused -> estimate().verdict() != Verdict.COLLECTING)
            .map(RecursiveGaussNewton::trials);
    WorkBudget work = new WorkBudget();
    boolean nearFirst = withCurve.isPresent() && !doubled && (guess.isPresent() || !wideIsDue);
    boolean converged = nearFirst && searchNear(evidence, withCurve.orElseThrow(), work);
    if (wideIsDue && !converged) {
      searchWide(evidence, guess, work);
    }
    if (!doubled && work.taken() > 0) {
      allowance = Math.max(0, allowance - Math.max(USUAL_MARCHES, work.taken()) * rows);
    }
  }

  /** Goes on from the optimum nearest to the present values, and tells whether it was reached. */
  private boolean searchNear(Evidence evidence, RecursiveGaussNewton present, WorkBudget work) {
    WorkBudget budget = work.atMost(WorkBudget.REFIT);
    Assessment earlier = present.assessment();
    Optional<Optimum> found =
        new GlobalSearch(evidence, budget).near(present.trials(), earlier.fit());
    goOnFrom(found, budget, Optional.of(earlier));
    return !budget.spent() && found.filter(one -> one.fit().converged()).isPresent();
  }

  /**
   * Searches with every check. The harder that was, the less a few more rows will help, so the next
   * one waits for the history to grow by the share of its budget that this one used.
   */
  private void searchWide(Evidence evidence, Optional<List<Trial>> guess, WorkBudget work) {
    WorkBudget budget = work.atMost(WorkBudget.FIRST_SEARCH);
    GlobalSearch search = new GlobalSearch(evidence, budget);
    goOnFrom(guess.isPresent() ? search.from(guess) : search.afresh(), budget, Optional.empty());
    rowsForWideSearch = rows * (1 + budget.taken() / (double) WorkBudget.FIRST_SEARCH);
    spanForWideSearchKelvin = NEW_SPAN * evidence.range().spanKelvin();
  }

  private void goOnFrom(Optional<Optimum> found, WorkBudget budget, Optional<Assessment> recent) {
    waitingFor = Obstacles.after(budget);
    recursion =
        found
            .map(one -> new RecursiveGaussNewton(new Assessment(one, budget.spent(), recent)))
            .orElse(null);
  }
}
