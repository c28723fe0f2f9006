package io.lambdarig.app.plan;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.solver.plan.AutoFlux;
import io.lambdarig.solver.plan.HeatLimits;
import io.lambdarig.solver.plan.PrecisionGoal;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import java.util.Optional;

/** What a rig file says about who chooses the flux, and about when a run has measured enough. */
public final class Steering {

  private Steering() {}

  /** The schedule, or the automatic choice, for one run. */
  public static FluxControl control(Rig rig, double periodSeconds) {
    if (!rig.heatsAutomatically()) {
      return FluxControl.following(rig.slab().schedule());
    }
    check(rig);
    AutoFlux auto = new AutoFlux(rig.slab(), limits(rig), periodSeconds);
    return new FluxControl() {
      @Override
      public double wattsPerM2(double seconds, double[] celsius) {
        return auto.wattsPerM2(seconds, celsius);
      }

      @Override
      public boolean learns() {
        return true;
      }

      @Override
      public void learn(Estimate estimate, Recording recording) {
        auto.learn(estimate, recording);
      }
    };
  }

  public static Optional<PrecisionGoal> goal(Rig rig) {
    return rig.targetPrecision().stream()
        .mapToObj(sigma -> new PrecisionGoal(sigma, rig.identification().range(), limits(rig)))
        .findFirst();
  }

  /** Refuses a rig that lacks what {@code schedule = "auto"} needs. */
  public static void check(Rig rig) {
    if (!rig.heatsAutomatically()) {
      return;
    }
    Section heater = rig.section("heater");
    Section limits = rig.section("limits");
    if (!rig.slab().front().isFree()) {
      throw heater.error(
          "schedule",
          "cannot be \"auto\" while the front's temperature is given, because the model then has no"
              + " flux in it. Give a schedule, or remove that key from [front].");
    }
    if (rig.maxFluxWattsPerM2().isEmpty()) {
      throw heater.wrong("max_flux_w_m2", "the most that schedule = \"auto\" may ask for");
    }
    double startCelsius = rig.slab().initialCelsius().orElse(Double.NEGATIVE_INFINITY);
    for (String key : List.of(TableKeys.SENSOR_LIMIT, TableKeys.FACE_LIMIT)) {
      if (!limits.has(TableKeys.SENSOR_LIMIT) || celsius(rig, key) <= startCelsius) {
        throw limits.wrong(key, "the temperature that schedule = \"auto\" heats up to");
      }
    }
  }

  static HeatLimits limits(Rig rig) {
    return new HeatLimits(
        rig.maxFluxWattsPerM2().orElse(Double.POSITIVE_INFINITY),
        Math.min(celsius(rig, TableKeys.SENSOR_LIMIT), celsius(rig, TableKeys.FACE_LIMIT)));
  }

  static double celsius(Rig rig, String limit) {
    return rig.section("limits").number(limit, Range.CELSIUS, Double.POSITIVE_INFINITY);
  }
}
