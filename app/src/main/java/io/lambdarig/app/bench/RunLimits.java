package io.lambdarig.app.bench;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.solver.slab.FluxSchedule;

/** Reads {@code [limits]}, and checks that the schedule is one that a heater may follow. */
public final class RunLimits {
  public static final Keys KEYS = TableKeys.LIMITS;

  /** For a run that would otherwise never end. */
  private static final double DEFAULT_MAX_SECONDS = 3600;

  private RunLimits() {}

  public static Limits read(Rig rig) {
    Section limits = rig.section("limits");
    if (!limits.has("max_temperature_c") && !Drivers.simulated(rig)) {
      throw limits.wrong(
          "max_temperature_c", "the most that any sensor may read, which a real heater requires");
    }
    checkSchedule(rig);
    return new Limits(
        limits.number("max_temperature_c", Range.CELSIUS, Double.POSITIVE_INFINITY),
        limits.number(
            "max_duration_s",
            Range.between(1e-6, 1e9),
            rig.durationSeconds().orElse(DEFAULT_MAX_SECONDS)));
  }

  private static void checkSchedule(Rig rig) {
    Section heater = rig.section("heater");
    if (!heater.has("schedule")) {
      throw heater.wrong(
          "schedule", "the flux over time, as [[time_s, flux_w_m2], …], or \"auto\"");
    }

    FluxSchedule schedule = rig.slab().schedule();
    double most = rig.maxFluxWattsPerM2().orElse(Double.POSITIVE_INFINITY);
    for (double at = 0; at < Double.POSITIVE_INFINITY; at = schedule.nextEntrySeconds(at)) {
      double flux = schedule.wattsPerM2(at);
      if (flux < 0 || flux > most) {
        throw heater.error(
            "schedule",
            "asks for "
                + Figures.significant(flux, 7)
                + " W/m² at "
                + Figures.significant(at, 7)
                + (flux < 0
                    ? " s; a heater cannot cool, so give zero or more."
                    : " s, over heater.max_flux_w_m2. Lower the flux, or raise that limit."));
      }
    }
  }
}
