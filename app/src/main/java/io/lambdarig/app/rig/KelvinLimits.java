package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.internal.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds temperature limits that look as if they were given in kelvin, and so lie 273 K too high.
 * Each is also a possible limit in °C, so none is refused.
 */
@Internal
public final class KelvinLimits {
  /** People choose limits in steps of this, so 350 is in °C and 353 is 80 °C in kelvin. */
  private static final double ROUND_KELVIN = 5;

  private KelvinLimits() {}

  /** One warning for each, with its remedy. */
  public static List<String> in(Rig rig) {
    List<String> warnings = new ArrayList<>();
    for (Section limits : rig.tables("limits")) {
      for (String key : List.of(TableKeys.SENSOR_LIMIT, TableKeys.FACE_LIMIT)) {
        // A value that is no temperature is refused by the commands that use it.
        if (limits.table().get(key) instanceof Number given
            && Range.CELSIUS.holds(given.doubleValue())) {
          double limit = given.doubleValue();
          double meantCelsius = meantCelsius(limit);
          if (meantCelsius > 0) {
            warnings.add(limits.describe(key, problem(limit, meantCelsius)));
          }
        }
      }
    }
    return warnings;
  }

  /** NaN unless it is a whole temperature plus 273.15, or a round one plus 273. */
  private static double meantCelsius(double limit) {
    double exactly = limit + Physics.ABSOLUTE_ZERO_CELSIUS;
    double whole = Math.rint(exactly);
    boolean roughly = limit == Math.rint(limit) && whole % ROUND_KELVIN == 0;
    return roughly || Math.abs(exactly - whole) < 1e-6 ? whole : Double.NaN;
  }

  private static String problem(double limit, double meantCelsius) {
    return String.format(
        "looks like kelvin, but it is read in °C, so the heater may go on to %1$s °C."
            + " For %1$s K, write %2$s. If you do mean °C, write %3$s.",
        Figures.plain(limit),
        Figures.plain(meantCelsius),
        Figures.plain(ROUND_KELVIN * Math.floor(limit / ROUND_KELVIN)));
  }
}
