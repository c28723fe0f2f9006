package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.run.BenchSource;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.device.run.Goal;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.device.run.RunSetup;
import io.lambdarig.device.run.Sampling;
import io.lambdarig.device.run.Station;
import io.lambdarig.device.run.Watchdog;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.message.Info;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** A rig's run as the command makes it, but on a test's own instruments and stepped clock. */
public final class SteppedRun {
  private SteppedRun() {}

  public static Outcome of(Rig rig, Bench bench, Path runs) throws IOException {
    Sampling sampling =
        new Sampling(
            rig.samplePeriodSeconds().orElseThrow(),
            rig.durationSeconds().orElseThrow(),
            Goal.NONE);
    OptionalDouble none = OptionalDouble.empty();
    Info info =
        new Info(
            rig.id(),
            "test",
            rig.slab().thicknessMetres(),
            none,
            none,
            none,
            rig.slab().sensors().stream()
                .map(sensor -> new Info.Sensor(sensor.name(), sensor.name(), sensor.depthMetres()))
                .toList());
    try (Station station =
        new Station(
            new RunSetup(info, rig.identification(), rig.areaM2(), runs, rig.toml()),
            Watchdog.NONE,
            false)) {
      FluxControl control = FluxControl.following(rig.slab().schedule());
      return station.run(
          new BenchSource(bench, rig.slab(), control, sampling, new Limits(200, 3600)));
    }
  }
}
