package io.lambdarig.solver.internal.verdict;

/**
 * What is known of a finished fit.
 *
 * @param determined whether the noise alone leaves every unknown determined
 * @param settled whether the search reached an optimum within its limit of work
 * @param contradicted whether there is a misfit that matters, or a value that no body has
 * @param width of the whole band
 */
public record FitEvidence(
    boolean determined, boolean settled, boolean contradicted, Precision.Width width) {

  public Ruling ruling() {
    if (!determined) {
      return Ruling.UNDETERMINED;
    }
    if (!settled) {
      return Ruling.UNSETTLED;
    }
    if (width == Precision.Width.UNBOUNDED) {
      return Ruling.UNBOUNDED;
    }
    if (contradicted) {
      return Ruling.CONTRADICTED;
    }
    return width == Precision.Width.TOO_WIDE ? Ruling.TOO_WIDE : Ruling.ACCEPTED;
  }
}
