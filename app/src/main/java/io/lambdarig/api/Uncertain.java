package io.lambdarig.api;

import io.lambdarig.app.cli.Figures;

/**
 * A value with its error bar. The truth lies within {@code value ± u95} in 95 % of experiments, if
 * the verdict is {@link Verdict#OK} and the experiment was described truly.
 *
 * @param value the best estimate
 * @param u95 half the width of the 95 % interval, in the value's unit: about two standard
 *     deviations
 */
public record Uncertain(double value, double u95) {
  /** For example "0.1923 ± 0.0071". */
  @Override
  public String toString() {
    return Double.isFinite(value + u95) ? Figures.plusMinus(value, u95) : value + " ± " + u95;
  }
}
