package io.lambdarig.solver.internal.verdict;

import io.lambdarig.solver.result.Verdict;

/** The cause of a verdict. Of several that hold, the first here is given. */
public enum Ruling {
  /** Even with noise as the only error, the readings leave an unknown open. */
  UNDETERMINED(Verdict.NOT_IDENTIFIABLE),
  /** The search ended short of an optimum. */
  UNSETTLED(Verdict.NOT_CONVERGED),
  /** The whole band excludes nothing, anywhere. */
  UNBOUNDED(Verdict.NOT_IDENTIFIABLE),
  /** The readings contradict the model. The curve stays, however wide, as part of the diagnosis. */
  CONTRADICTED(Verdict.POOR_FIT),
  /** The model fits, but the whole band is everywhere too wide to quote. */
  TOO_WIDE(Verdict.NOT_IDENTIFIABLE),
  ACCEPTED(Verdict.OK);

  private final Verdict verdict;

  Ruling(Verdict verdict) {
    this.verdict = verdict;
  }

  public Verdict verdict() {
    return verdict;
  }
}
