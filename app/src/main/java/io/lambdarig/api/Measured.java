package io.lambdarig.api;

import io.lambdarig.solver.result.Words;

/**
 * A value with its error bar. The truth lies within {@code value ± u95} in 95 % of experiments, if
 * the verdict is {@link Verdict#OK} and the experiment was described truly.
 *
 * @param value the best estimate
 * @param u95 half the width of the 95 % interval, in the value's unit: about two standard
 *     deviations
 */
public record Measured(double value, double u95) {
  /** For example "0.1923 ± 0.0071". */
  @Override
  public String toString() {
    int digitsAboveTheBar = (int) (decade(value) - decade(u95));
    return Words.number(value, Math.max(2, Math.min(15, digitsAboveTheBar + 2)))
        + " ± "
        + Words.number(u95, 2);
  }

  private static double decade(double number) {
    return Math.floor(Math.log10(Math.max(Math.abs(number), Double.MIN_NORMAL)));
  }
}
