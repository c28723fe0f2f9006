package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.result.BadCase;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What is known of the sensors.
 *
 * @param names by place; a point without one goes by its coordinates
 * @param noiseKelvin one reading's standard deviation, or empty to have it estimated
 * @param placeSigmaMetres the standard uncertainty of each coordinate of each sensor
 * @param offsetSigmaKelvin that of each sensor's zero
 */
@Internal
public record Sensors(
    Map<List<Double>, String> names,
    OptionalDouble noiseKelvin,
    double placeSigmaMetres,
    double offsetSigmaKelvin) {

  /**
   * Up to this many points each have their own errors and residuals. More, as from a thermal
   * camera, are only taken together.
   */
  public static final int MOST_SINGLY = 64;

  public String nameOf(List<Double> metres) {
    return names.getOrDefault(metres, Box.words(metres));
  }

  /**
   * Whether so many points are taken one by one.
   *
   * @throws BadCase if they are too many for that, although their errors are stated
   */
  public boolean areTakenSingly(int points) {
    if (points > MOST_SINGLY && placeSigmaMetres + offsetSigmaKelvin > 0) {
      throw new BadCase(
          "readings.place_sigma_m and offset_sigma_k apply to %d points at most, but there are %d."
                  .formatted(MOST_SINGLY, points)
              + " Leave those keys out, or use fewer points.");
    }
    return points <= MOST_SINGLY;
  }

  /** Places that are stated to be exact are still tried a little off, to say what that would do. */
  public Source places() {
    return placeSigmaMetres > 0
        ? Source.stated("readings.place_sigma_m", placeSigmaMetres)
        : new Source("places", Use.TRIED, OptionalDouble.of(Assumptions.TRIAL_PLACE_METRES));
  }

  public Source offsets() {
    return Source.stated("readings.offset_sigma_k", offsetSigmaKelvin);
  }
}
