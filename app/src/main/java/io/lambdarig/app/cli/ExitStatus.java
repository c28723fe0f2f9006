package io.lambdarig.app.cli;

import io.lambdarig.solver.result.Verdict;

/** What the process tells a script. */
public final class ExitStatus {
  public static final int OK = 0;
  public static final int BUG = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_RESULT = 3;
  public static final int FAULT = 4;

  private ExitStatus() {}

  /** A poor fit is still a result; its verdict and message say how far to trust it. */
  public static int of(Verdict verdict) {
    return verdict == Verdict.OK || verdict == Verdict.POOR_FIT ? OK : NO_RESULT;
  }
}
