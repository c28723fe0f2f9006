package io.lambdarig.app.simulate;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.protocol.log.LogWriter;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Samples a rig's simulated specimen. A row's flux holds until the next row, so each entry of the
 * schedule gets a row too, even between samples.
 */
final class SyntheticLog {
  private static final long MAX_ROWS = 2_000_000;
  private static final double STEPS_PER_KELVIN = 1e6;

  record Summary(int rows, double durationSeconds, double hottestCelsius) {}

  private final Rig rig;
  private final Simulation simulation;
  private final FluxControl control;
  private final double periodSeconds;
  private final long endNanos;
  private long nowNanos;

  SyntheticLog(Rig rig) {
    this.rig = rig;
    simulation = Simulation.of(rig);

    double durationSeconds =
        rig.durationSeconds()
            .orElseThrow(() -> rig.section("run").wrong("duration_s", "the seconds to simulate"));
    periodSeconds = rig.samplePeriodSeconds().orElse(1);
    endNanos = nanos(durationSeconds);
    control = Steering.control(rig, periodSeconds);
    if (periodSeconds > durationSeconds || durationSeconds / periodSeconds > MAX_ROWS) {
      throw rig.section("run")
          .wrong("sample_period_s", "a period that cuts duration_s into 1 to 2,000,000 samples");
    }
    if (!rig.section("heater").has("schedule")
        && simulation.body().front().heldCelsius().isEmpty()
        && simulation.body().back().heldCelsius().isEmpty()
        && simulation.body().ambientCelsius() == simulation.body().initialCelsius()) {
      throw rig.section("heater").wrong("schedule", "the heating, as [[time_s, flux_w_m2], …]");
    }
  }

  Summary write(Path file) throws IOException {
    List<String> names = rig.slab().sensors().stream().map(Sensor::name).toList();
    try (LogWriter writer = LogWriter.create(file, names, true, false)) {
      return sample(writer, new double[names.size()]);
    } catch (ArithmeticException e) {
      throw unphysical();
    }
  }

  private Summary sample(LogWriter writer, double[] celsius) throws IOException {
    nowNanos = 0;
    SimulatedSpecimen specimen = Simulation.of(rig).specimen(() -> nowNanos);
    double hottestCelsius = Double.NEGATIVE_INFINITY;
    long samples = 0;
    Recording recording = new Recording(celsius.length);
    RecursiveIdentifier identifier = new RecursiveIdentifier(rig.identification(), recording);
    for (int rows = 1; ; rows++) {
      for (int sensor = 0; sensor < celsius.length; sensor++) {
        celsius[sensor] = Math.rint(specimen.celsius(sensor) * STEPS_PER_KELVIN) / STEPS_PER_KELVIN;
        hottestCelsius = Math.max(hottestCelsius, celsius[sensor]);
      }
      if (!specimen.hasStayedPhysical()) {
        throw unphysical();
      }
      double justAfterSeconds = (nowNanos + 0.5) / 1e9; // Takes in an entry that rounds to now.
      double flux = control.wattsPerM2(justAfterSeconds, celsius);
      specimen.heat(flux * simulation.areaM2());
      writer.write(nowNanos / 1e9, flux, celsius);
      if (control.learns()) {
        recording.add(nowNanos / 1e9, flux, celsius);
        identifier.update();
        control.learn(identifier.estimate(), recording);
      }
      if (nanos(samples * periodSeconds) <= nowNanos) {
        samples++;
      }
      long next =
          Math.min(
              nanos(samples * periodSeconds), nanos(control.nextChangeSeconds(justAfterSeconds)));
      if (next > endNanos) {
        return new Summary(rows, nowNanos / 1e9, hottestCelsius);
      }
      nowNanos = Math.max(next, nowNanos + 1);
    }
  }

  private BadInput unphysical() {
    return rig.section("heater")
        .error(
            "schedule",
            "takes the specimen, by "
                + Figures.significant(nowNanos / 1e9, 4)
                + " s, to where simulator.conductivity_w_mk is not positive or no solid could"
                + " be. Use a smaller flux or a shorter run.");
  }

  private static long nanos(double seconds) {
    return Math.round(seconds * 1e9);
  }
}
