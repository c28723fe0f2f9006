package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.internal.runs.Fingerprint;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.device.run.BenchSource;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.device.run.Goal;
import io.lambdarig.device.run.ReplaySource;
import io.lambdarig.device.run.RunSetup;
import io.lambdarig.device.run.Sampling;
import io.lambdarig.device.run.Source;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.SensorKeys;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a live command is to do.
 *
 * @param sources gives a fresh source for each run
 * @param real whether a real heater is driven
 * @param simulated whether the readings are known to be
 */
record Job(
    Rig rig,
    Supplier<Source> sources,
    Mode mode,
    boolean real,
    boolean simulated,
    OptionalDouble periodSeconds,
    OptionalDouble durationSeconds) {

  /** How many runs there are. */
  enum Mode {
    ONCE,
    /** One at once, then one for each start command. */
    STAY,
    /** One for each start command. */
    WAIT
  }

  private static final double DEFAULT_PERIOD_SECONDS = 1;

  /** Runs on the rig's instruments; {@code speed} applies if they are simulated. */
  static Job bench(Rig rig, double speed, Mode mode) {
    return bench(rig, speed, mode, estimate -> {});
  }

  /** The same, and shows each estimate to a watcher. */
  static Job bench(Rig rig, double speed, Mode mode, Consumer<Estimate> watcher) {
    for (int sensor = 0; sensor < rig.sensors().size(); sensor++) {
      if (rig.slab().sensors().get(sensor).isSignal()) {
        throw rig.sensors()
            .get(sensor)
            .error(
                "unit",
                "is a signal, but a live run needs temperatures for its limits. Record a log, and"
                    + " use `lambdarig fit`.");
      }
    }
    Precautions.checkUnits(rig);
    Limits limits = RunLimits.read(rig);
    FaceLimit faceLimit = Precautions.faceLimit(rig, limits);
    Steering.check(rig);
    boolean real = !Drivers.simulated(rig);
    double period = rig.samplePeriodSeconds().orElse(DEFAULT_PERIOD_SECONDS);
    Goal goal = Steering.goal(rig).<Goal>map(wanted -> wanted::reachedBy).orElse(Goal.NONE);
    Sampling sampling =
        new Sampling(period, rig.durationSeconds().orElse(Double.POSITIVE_INFINITY), goal);
    Supplier<Source> sources =
        () -> {
          Clock clock = real ? Clock.SYSTEM : new SteppedClock(speed);
          FluxControl control = new WatchedControl(Steering.control(rig, period), watcher);
          return new BenchSource(
              Drivers.bench(rig, clock), rig.slab(), control, sampling, limits, faceLimit);
        };
    return new Job(
        rig, sources, mode, real, !real, OptionalDouble.of(period), rig.durationSeconds());
  }

  static Job replay(
      Rig rig, Recording log, List<String> assumptions, boolean simulated, double speed) {
    double seconds = log.seconds(log.size() - 1) - log.seconds(0);
    return new Job(
        rig,
        () ->
            new ReplaySource(log, rig.slab().schedule(), new SteppedClock(speed))
                .assuming(assumptions),
        Mode.ONCE,
        false,
        simulated,
        log.size() > 1 ? OptionalDouble.of(seconds / (log.size() - 1)) : OptionalDouble.empty(),
        OptionalDouble.of(seconds));
  }

  /** The same, but taking starts once its first run is over. */
  Job staying() {
    Mode next = mode == Mode.ONCE ? Mode.STAY : mode;
    return new Job(rig, sources, next, real, simulated, periodSeconds, durationSeconds);
  }

  RunSetup setup(Path runsFolder) {
    List<Sensor> sensors = rig.slab().sensors();
    List<String> keys = SensorKeys.of(sensors.stream().map(Sensor::name).toList());
    Info info =
        new Info(
            rig.id(),
            Version.current(),
            rig.slab().thicknessMetres(),
            periodSeconds,
            durationSeconds,
            rig.section("limits").optionalNumber("max_temperature_c", Range.CELSIUS),
            IntStream.range(0, sensors.size())
                .mapToObj(
                    i ->
                        new Info.Sensor(
                            sensors.get(i).name(),
                            keys.get(i),
                            sensors.get(i).depthMetres(),
                            sensors.get(i).isOnHeater()))
                .toList());
    return new RunSetup(
        info,
        rig.identification(),
        rig.areaM2(),
        runsFolder,
        rig.tomlInRunFolder(),
        rig.attachments(),
        Labels.about(rig).withSimulated(Optional.of(simulated)).withSettings(Fingerprint.of(rig)));
  }
}
