package io.lambdarig.solver.internal.verdict;

import io.lambdarig.solver.result.Words;
import java.util.Optional;

/** Values that no material has. A wrong unit gives them, with a fit as close as any. */
public final class RealMaterial {
  /** Between a vacuum panel's and diamond's, with room to spare, in W/(m·K). */
  private static final double LEAST_WATTS_PER_MK = 1e-3;

  private static final double MOST_WATTS_PER_MK = 5000;

  private RealMaterial() {}

  /** A sentence against this λ, with no remedy, if no material has it. */
  public static Optional<String> objectionTo(double wattsPerMK) {
    return wattsPerMK < LEAST_WATTS_PER_MK || wattsPerMK > MOST_WATTS_PER_MK
        ? Optional.of(
            "The readings fit only with λ = "
                + Words.number(wattsPerMK, 2)
                + " W/(m·K), which no material has.")
        : Optional.empty();
  }
}
