package io.lambdarig.sim.specimen;

import java.util.List;
import java.util.OptionalInt;

/**
 * What a real bench adds to a {@link Body}.
 *
 * @param roomKelvinPerHour how fast the room warms, from time zero
 * @param frontStillAir a further loss coefficient in W/(m²·K) when the face is 20 K above the room;
 *     it goes with the fourth root of that difference, as free convection does
 * @param draughtShare the standard deviation of slow swings in all convection, as a share of it
 * @param wanderKelvin the standard deviation of each probe's own slow swings
 * @param swingSeconds the typical period of those swings
 * @param probeGains a factor on each probe's rise over the room; empty if all are exact
 * @param probeInAir the probe that reads the room in place of the body
 * @param earlierHeating what the heater did before time zero, by rising time
 */
public record Imperfections(
    double roomKelvinPerHour,
    double frontStillAir,
    double backStillAir,
    double draughtShare,
    double wanderKelvin,
    double swingSeconds,
    List<Double> probeGains,
    OptionalInt probeInAir,
    List<Heating> earlierHeating) {
  /** A bench as perfect as its description. */
  public static final Imperfections NONE =
      new Imperfections(0, 0, 0, 0, 0, 1, List.of(), OptionalInt.empty(), List.of());

  /** A flux that holds from a negative time until the next, or until time zero. */
  public record Heating(double seconds, double wattsPerM2) {}

  public Imperfections {
    probeGains = List.copyOf(probeGains);
    earlierHeating = List.copyOf(earlierHeating);
    if (!(Double.isFinite(roomKelvinPerHour)
        && frontStillAir >= 0
        && backStillAir >= 0
        && draughtShare >= 0
        && wanderKelvin >= 0
        && swingSeconds > 0)) {
      throw new IllegalArgumentException("Give sizes of zero or more, and a positive period.");
    }
    double later = 0;
    for (int k = earlierHeating.size() - 1; k >= 0; k--) {
      if (!(earlierHeating.get(k).seconds() < later)) {
        throw new IllegalArgumentException("List the earlier heating by rising, negative times.");
      }
      later = earlierHeating.get(k).seconds();
    }
  }
}
