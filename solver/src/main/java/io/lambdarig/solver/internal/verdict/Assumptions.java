package io.lambdarig.solver.internal.verdict;

import io.lambdarig.solver.result.Estimate.Assumption;
import io.lambdarig.solver.result.Words;
import java.util.Optional;
import java.util.OptionalDouble;

/** What every kind of problem may take as exact, under the same names. */
public final class Assumptions {
  /** The error of a carefully drilled hole, which is tried where none is stated. */
  public static final double TRIAL_PLACE_METRES = 1e-4;

  /** Places that would move a result by under this share are not worth a warning. */
  private static final double NOTABLE_SHARE = 0.005;

  private Assumptions() {}

  /**
   * The sensors' places.
   *
   * @param result such as "λ"
   * @param relative the standard uncertainty that an independent error of {@link
   *     #TRIAL_PLACE_METRES} in each coordinate would give it, as a fraction; NaN if not tried
   */
  public static Assumption places(String result, double relative) {
    return Double.isFinite(relative)
        ? new Assumption(
            "places",
            "the sensors' places (0.1 mm in each would move "
                + result
                + " by "
                + (relative < 1e-4 ? "under 0.01 %" : Words.percent(relative))
                + ")",
            OptionalDouble.of(relative))
        : new Assumption("places", "the sensors' places");
  }

  /**
   * A warning, if places that were taken as exact would outweigh the error bars.
   *
   * @param ofPlaces the standard uncertainty that they would give the result, as a fraction
   * @param ofBars that of all that the bars count
   */
  public static Optional<String> placesOutweigh(String result, double ofPlaces, double ofBars) {
    return ofPlaces > Math.max(NOTABLE_SHARE, ofBars)
        ? Optional.of(
            ("An error of 0.1 mm in the sensors' places would move " + result + " by ")
                + Words.percent(ofPlaces)
                + (", where all that the error bars count comes to " + Words.percent(ofBars))
                + " (both as a mean σ). Set readings.place_sigma_m.")
        : Optional.empty();
  }

  /** The form of λ(T), such as "linear" or "linear between its knots". */
  public static Assumption form(String form) {
    return new Assumption("form", "that λ(T) is " + form);
  }

  /** The form of a flux that is sought, such as "is uniform". */
  public static Assumption fluxForm(String form) {
    return new Assumption("form", "that the flux " + form);
  }

  /** The conditions at the body's boundary, in the words of the problem. */
  public static Assumption boundary(String what) {
    return new Assumption("boundary", what);
  }

  /** The body's size and shape. */
  public static Assumption geometry(String what) {
    return new Assumption("geometry", what);
  }

  /** A property of the material that was given. */
  public static Assumption material(String what) {
    return new Assumption("material", what);
  }
}
