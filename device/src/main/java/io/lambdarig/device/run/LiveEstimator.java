package io.lambdarig.device.run;

import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An estimate for every row, whatever fails. The precision goal and automatic heating wait for
 * them, so once the recursion has failed, batch fits at growing intervals take its place.
 */
final class LiveEstimator {
  /** Fits this far apart cost, all together, about eleven times the last one. */
  private static final double GROWTH = 1.1;

  private final Identification identification;
  private final Recording recording;
  private final Consumer<Throwable> failures;
  private @Nullable RecursiveIdentifier recursion;
  private boolean recursionFailed;
  private int nextFitRows;
  private Estimate newest = Estimate.without(Verdict.COLLECTING, "There is no estimate yet.", 0);
  private boolean settled;

  LiveEstimator(Identification identification, Recording recording, Consumer<Throwable> failures) {
    this.identification = identification;
    this.recording = recording;
    this.failures = failures;
  }

  /** Takes in the next row; with the {@code last}, the estimate is the batch fit of them all. */
  Estimate advance(int row, boolean last) {
    if (!recursionFailed) {
      try {
        newest = recurse(last);
        settled = last;
        return newest;
      } catch (Throwable e) {
        recursionFailed = true;
        failures.accept(e);
      }
    }
    if (last) {
      return result();
    }
    if (row + 1 >= nextFitRows) {
      nextFitRows = (int) Math.ceil(GROWTH * (row + 1));
      try {
        newest = BatchIdentifier.fit(identification, recording.first(row + 1));
      } catch (Throwable e) {
        failures.accept(e);
      }
    }
    return newest;
  }

  /** The batch fit of the whole recording, which must have ended. */
  Estimate result() {
    if (!settled) {
      settled = true;
      try {
        newest =
            recording.size() == 0
                ? Estimate.without(Verdict.NOT_IDENTIFIABLE, "There are no samples.", 0)
                : BatchIdentifier.fit(identification, recording);
      } catch (Throwable e) {
        failures.accept(e);
        newest = failed(e, recording.size());
      }
    }
    return newest;
  }

  /** Stands for a fit that a bug has cost. */
  static Estimate failed(Throwable cause, int samples) {
    return Estimate.without(
        Verdict.NOT_CONVERGED,
        "The fit failed (" + cause + "). The samples are kept; please report this.",
        samples);
  }

  private Estimate recurse(boolean last) {
    if (recursion == null) {
      recursion = new RecursiveIdentifier(identification, recording);
    }
    recursion.update();
    if (last) {
      recursion.settle();
    }
    return recursion.estimate();
  }
}
