package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.BadCase;
import java.util.Optional;

/**
 * The λ(T) that is looked for.
 *
 * @param terms 1 for a constant, up to 4 for a cubic
 */
public record Sought(int terms, Optional<Known> known) {
  /** λ at one temperature, from elsewhere, with its standard uncertainty. */
  public record Known(double celsius, double wattsPerMK, double sigmaWattsPerMK) {}

  public Sought {
    if (terms == 1 && known.isPresent()) {
      throw new BadCase(
          "A constant λ with a known value leaves nothing to find. Remove identify.known_w_mk, or"
              + " choose another identify.conductivity.");
    }
  }

  int unknowns() {
    return known.isPresent() ? terms - 1 : terms;
  }
}
