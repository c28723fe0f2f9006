package io.lambdarig.device.run;

import io.lambdarig.solver.result.Estimate;

/** What completes a run before its time is up. */
public interface Goal {
  /** The run lasts its whole duration. */
  Goal NONE = estimate -> false;

  /** Judges each live estimate, on the identifier's thread. The run ends at its next turn. */
  boolean reachedBy(Estimate estimate);
}
