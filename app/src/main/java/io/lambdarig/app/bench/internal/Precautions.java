package io.lambdarig.app.bench.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.List;
import java.util.Optional;

/**
 * What is judged before any heat. A real heater is refused on these grounds, and so is a rehearsal
 * of one. The plain simulator is not, since it is there to try anything.
 */
public final class Precautions {

  private Precautions() {}

  /** Refuses a slip of unit, or returns it as a note if there is no heater to protect. */
  public static List<String> checkUnits(Rig rig) {
    List<String> slips = UnitSlips.in(rig);
    if (!slips.isEmpty() && namesADriver(rig)) {
      throw new BadInput(String.join("\n", slips));
    }
    return slips;
  }

  /** A sentence on each value that looks like a slip of unit. */
  public static List<String> slips(Rig rig) {
    return UnitSlips.in(rig);
  }

  public static FaceLimit faceLimit(Rig rig, Limits limits) {
    double celsius =
        rig.section("limits").number(TableKeys.FACE_LIMIT, Range.CELSIUS, limits.maxCelsius());
    Optional<PropertyCurve> stated = rig.identification().start();
    if (namesADriver(rig)) {
      return new FaceLimit(celsius, stated, true);
    }
    // The simulator's λ is known, and the stated one may be a poor start on purpose.
    double start = rig.slab().initialCelsius().orElse(Simulation.ROOM_CELSIUS);
    return new FaceLimit(celsius, Simulation.conductivity(rig, start).or(() -> stated), false);
  }

  /** The dotted keys whose values look like slips of unit. */
  public static List<String> unusualKeys(Rig rig) {
    return UnitSlips.keysIn(rig);
  }

  /** Whether a run that is forecast to pass its limit is refused before any heat. */
  public static boolean namesADriver(Rig rig) {
    return !rig.section("heater")
        .text("driver", DriverCatalogue.SIM)
        .equalsIgnoreCase(DriverCatalogue.SIM);
  }
}
