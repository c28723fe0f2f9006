package io.lambdarig.solver.block;

import io.lambdarig.solver.internal.Internal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * One way in which the surroundings may differ from what is stated, by one standard deviation.
 *
 * @param what such as "the place of T2"
 */
@Internal
public record Doubt(Source source, String what, Change change) {
  /** The face between the points at which it was read. */
  public static final Source UNEVEN_FACES = new Source("face.uniform", Use.FITTED);

  /** A dome on a face with too few points. Its shape is a mere guess, so it is not fitted. */
  public static final Source DOMED_FACES = new Source("face.dome", Use.COUNTED);

  /** What the fit does with a doubt. */
  public enum Use {
    /** Estimates it beside c and λ, held by its standard deviation as a prior. */
    FITTED,
    /** Counts it in the band alone. */
    COUNTED,
    /** Reports what it would do to the result, but leaves it out of the band. */
    TRIED
  }

  /**
   * A line of the budget, which several doubts may share.
   *
   * @param stated the standard uncertainty, in the unit of the key
   */
  public record Source(String key, Use use, OptionalDouble stated) {
    public Source(String key, Use use) {
      this(key, use, OptionalDouble.empty());
    }

    public static Source stated(String key, double sigma) {
      return new Source(key, Use.FITTED, OptionalDouble.of(sigma));
    }

    boolean isInBand() {
      return use != Use.TRIED;
    }
  }

  /** Applies a doubt to the surroundings. */
  @FunctionalInterface
  public interface Change {
    /** The other surroundings, given the field in the stated ones; empty if they are the same. */
    Optional<Surroundings> of(Surroundings stated, TemperatureField solved);
  }

  /** One that does not depend on the field. */
  public static Doubt of(Source source, String what, UnaryOperator<Surroundings> change) {
    return new Doubt(source, what, (stated, solved) -> Optional.of(change.apply(stated)));
  }
}
