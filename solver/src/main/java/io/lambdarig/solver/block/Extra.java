package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.internal.Internal;
import java.util.Optional;

/**
 * A positive quantity that is estimated beside c and λ. These trade against λ and each other almost
 * exactly, so they are part of the model, and have exact derivatives, rather than being {@link
 * Doubt}s.
 *
 * @param table the key of its table, such as "face.top"
 * @param usual its stated value, or else one to which a vague prior ties it
 * @param sigma the stated standard uncertainty in its own unit, or 0 for one that is unknown
 */
@Internal
public record Extra(String table, Kind kind, double usual, double sigma) {
  /** An unknown is within a factor of e to this power of its usual value. */
  private static final double VAGUE = 5;

  /** What it is. */
  public enum Kind {
    CONVECTION("convection_w_m2k"),
    EMISSIVITY("emissivity"),
    FLUX_SCALE("flux_scale"),
    CAPACITY_SCALE("heat_capacity_scale");

    private final String key;

    Kind(String key) {
      this.key = key;
    }
  }

  public String key() {
    return table + "." + kind.key;
  }

  /** The standard deviation of its logarithm's prior. */
  public double logSigma() {
    return sigma > 0 ? sigma / usual : VAGUE;
  }

  /** Its line of the budget, if its uncertainty is stated. */
  public Optional<Source> source() {
    return sigma > 0 ? Optional.of(Source.stated(key(), sigma)) : Optional.empty();
  }
}
