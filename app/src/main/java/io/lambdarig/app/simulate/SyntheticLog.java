package io.lambdarig.app.simulate;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.device.run.SyntheticRun;
import io.lambdarig.protocol.log.LogWriter;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.slab.Sensor;
import java.io.IOException;
import java.io.UncheckedIOException;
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
  private final double durationSeconds;
  private long nowNanos;

  SyntheticLog(Rig rig) {
    this.rig = rig;
    simulation = Simulation.of(rig);

    durationSeconds =
        rig.durationSeconds()
            .orElseThrow(() -> rig.section("run").wrong("duration_s", "the seconds to simulate"));
    periodSeconds = rig.samplePeriodSeconds().orElse(1);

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

  /** Call it once: the control remembers what it has learnt. */
  Summary write(Path file) throws IOException {
    List<String> names = rig.slab().sensors().stream().map(Sensor::name).toList();
    try (LogWriter writer = LogWriter.create(file, names, true, false)) {
      Rows rows = new Rows(writer);
      SyntheticRun.play(rows, rig.identification(), control, periodSeconds, durationSeconds);
      return new Summary(rows.count, nowNanos / 1e9, rows.hottestCelsius);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (ArithmeticException e) {
      throw unphysical();
    }
  }

  /** The specimen, whose every reading goes into the log. */
  private final class Rows implements SyntheticRun.Subject {
    private final SimulatedSpecimen specimen = simulation.specimen(() -> nowNanos);
    private final LogWriter writer;
    private int count;
    private double hottestCelsius = Double.NEGATIVE_INFINITY;

    Rows(LogWriter writer) {
      this.writer = writer;
    }

    @Override
    public void read(long nanos, double[] celsius) {
      nowNanos = nanos;
      for (int sensor = 0; sensor < celsius.length; sensor++) {
        celsius[sensor] = Math.rint(specimen.celsius(sensor) * STEPS_PER_KELVIN) / STEPS_PER_KELVIN;
        hottestCelsius = Math.max(hottestCelsius, celsius[sensor]);
      }
      if (!specimen.hasStayedPhysical()) {
        throw unphysical();
      }
    }

    @Override
    public void heat(double wattsPerM2, double[] celsius) {
      specimen.heat(wattsPerM2 * simulation.areaM2());
      try {
        writer.write(nowNanos / 1e9, wattsPerM2, celsius);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      count++;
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
}
