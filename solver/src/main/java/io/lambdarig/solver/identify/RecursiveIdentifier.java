package io.lambdarig.solver.identify;

import io.lambdarig.solver.identify.Fitter.Polished;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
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
  private @Nullable Tracker tracker;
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
    if (tracker != null) {
      tracker.update();
    }
    if (rows >= 2 * rowsAtLastFullSearch) {
      relinearise(true);
    } else if (rows >= (1 + LEAST_GROWTH) * rowsAtLastFit
        && allowance >= rows
        && (tracker == null || !tracker.assessment.hasCurve || tracker.stale())) {
      relinearise(false);
    }
  }

  /**
   * Relinearises now, with every check of a batch fit, and ends collecting: until the next {@link
   * #update}, the estimate is the final word on the rows taken so far.
   */
  public void settle() {
    settled = BatchIdentifier.fit(identification, recording, rows);
  }

  /** What the rows taken so far say. */
  public Estimate estimate() {
    if (settled != null) {
      return settled;
    }
    if (tracker == null) {
      return Estimate.without(Verdict.COLLECTING, waitingFor, rows);
    }
    Summary summary = tracker.summary();
    Estimate now = tracker.estimate(summary);
    if (now.verdict() == Verdict.NOT_IDENTIFIABLE || now.verdict() == Verdict.NOT_CONVERGED) {
      return collecting(now, "Too early to say. If this lasts: " + now.message());
    }
    boolean early =
        rows < LEAST_ROWS
            || (now.verdict() == Verdict.OK
                && !(summary.relativeSigma() < COLLECTING_RELATIVE_SIGMA));
    return early
        ? collecting(now, "Too early to say: the readings do not yet fix the curve.")
        : now;
  }

  private Estimate collecting(Estimate now, String message) {
    return new Estimate(
        Verdict.COLLECTING,
        message,
        List.of(),
        now.samples(),
        now.iterations(),
        now.rmsKelvin(),
        now.conductivity(),
        now.also(),
        now.budget(),
        now.sensors());
  }

  private void relinearise(boolean doubled) {
    Survey survey = new Survey(identification.slab(), recording, rows);
    rowsAtLastFit = rows;
    rowsAtLastFullSearch = doubled ? rows : rowsAtLastFullSearch;
    Optional<String> shortcoming = Assessment.shortcoming(identification, survey);
    if (shortcoming.isPresent()) {
      waitingFor = "Too early to say. If this lasts: " + shortcoming.get();
      tracker = null;
      return; // A survey costs little beside a fit, so waiting for heat spends no allowance.
    }
    allowance -= doubled ? 0 : rows;
    Search search = new Search(identification, survey);
    Optional<Polished> found;
    Optional<Assessment> recent = Optional.empty();
    if (tracker == null || !tracker.assessment.hasCurve) {
      found = search.afresh();
    } else {
      found = doubled ? Optional.empty() : search.near(tracker.trial(), tracker.assessment.fit);
      if (found.isEmpty() || !found.get().fit().converged()) {
        found = search.from(Optional.of(tracker.trial()));
      } else {
        recent = Optional.of(tracker.assessment);
      }
    }
    waitingFor = search.cutShort() ? BatchIdentifier.OUT_OF_WORK : BatchIdentifier.NO_SOLUTION;
    tracker =
        found.isEmpty()
            ? null
            : new Tracker(
                new Assessment(identification, survey, found.get(), search.cutShort(), recent));
  }
}
