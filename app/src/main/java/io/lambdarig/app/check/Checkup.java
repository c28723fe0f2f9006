package io.lambdarig.app.check;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.guard.Guards;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.TrackedHeater;
import io.lambdarig.device.internal.UnevenStart;
import io.lambdarig.device.run.BenchSource;
import io.lambdarig.device.run.Watchdog;
import io.lambdarig.device.safety.Interlocks;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.solver.slab.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Tries each part of a bench in turn, without heat. Unlike a run it goes on after a fault, so that
 * one check finds them all.
 */
final class Checkup {
  private static final int READINGS = 5;
  private static final long READING_GAP_NANOS = 250_000_000;

  /** After this long a slow instrument has shown enough with fewer readings. */
  private static final double ENOUGH_SECONDS = 3;

  /** Well above the noise and the last digit of any usual thermometer. */
  private static final double MOST_SCATTER_KELVIN = 1;

  private static final long HUNG_SECONDS = 90;

  private final Rig rig;
  private final boolean real;
  private final Limits limits;
  private final Interlocks interlocks;
  private final Bench bench;
  private final Watchdog guard;
  private final List<String> warnings = new ArrayList<>();
  private final List<Throwable> bugs = new CopyOnWriteArrayList<>();

  /** Checks the rig's values, and opens nothing. */
  Checkup(Rig rig) {
    this(rig, UnaryOperator.identity());
  }

  /** The same, with other instruments in the place of the rig's. */
  Checkup(Rig rig, UnaryOperator<Bench> instruments) {
    this.rig = rig;
    real = !Drivers.simulated(rig);
    limits = RunLimits.read(rig);
    bench =
        instruments.apply(
            Drivers.bench(rig, real ? Clock.SYSTEM : new SteppedClock(Double.POSITIVE_INFINITY)));
    warnings.addAll(Precautions.checkUnits(rig));
    FaceLimit faceLimit = Precautions.faceLimit(rig, limits);
    interlocks =
        new Interlocks(
            rig.slab(),
            bench.areaM2(),
            limits,
            faceLimit,
            rig.samplePeriodSeconds().orElse(1),
            (kind, message) -> warnings.add(message));
    guard = Guards.watching(rig, real);
  }

  /** The heater comes first, so that it is off whatever else is wrong. Returns whether it is. */
  HeaterState perform(Consumer<Finding> findings) throws InterruptedException {
    TrackedHeater tracked = new TrackedHeater(bench.heater(), !real);
    Finding heater = attempt(tracked.name(), () -> heater(tracked));
    HeaterState state = tracked.switchOff(() -> {}, this::keepIfBug);
    attempt(tracked.name(), this::closeHeater);
    if (!state.isOff()) {
      heater = Finding.fails(tracked.name(), state.after(heater.problem().orElse("")));
    }
    findings.accept(heater);
    if (state.isHeldElsewhere()) {
      return state; // Setting up a thermometer would disturb the run that is reading it.
    }
    readSensors(findings);
    try {
      double seconds = rig.durationSeconds().orElse(Double.POSITIVE_INFINITY);
      interlocks.forecast(seconds, rig.targetPrecision().isPresent());
    } catch (Trip refusal) {
      findings.accept(Finding.fails("heated face", String.valueOf(refusal.getMessage())));
    }
    // Arming closes a charge pump's relay, which only a heater known to be off may have.
    if (real && heater.problem().isEmpty()) {
      findings.accept(attempt("guard", this::guard));
    }
    return state;
  }

  private void readSensors(Consumer<Finding> findings) throws InterruptedException {
    List<Sensor> sensors = rig.slab().sensors();
    double[] celsius = new double[sensors.size()];
    Arrays.fill(celsius, Double.NaN);
    for (Probes probes : bench.probes()) {
      Finding finding = attempt(probes.thermometer().description(), () -> thermometer(probes));
      findings.accept(finding);
      for (int index = 0; index < finding.channels().size(); index++) {
        Finding.Channel channel = finding.channels().get(index);
        int sensor = probes.sensors().get(index);
        if (channel.problem().isEmpty()) {
          celsius[sensor] = channel.celsius().orElse(Double.NaN);
          warnOfScatter(sensors.get(sensor), channel.scatterKelvin().orElse(0));
        }
      }
    }
    UnevenStart.warning(sensors, celsius).ifPresent(warnings::add);
  }

  private void warnOfScatter(Sensor sensor, double kelvin) {
    if (kelvin > Math.max(MOST_SCATTER_KELVIN, 3 * sensor.noiseKelvin().orElse(0))) {
      warnings.add(
          sensor.name()
              + " scatters by "
              + Figures.significant(kelvin, 3)
              + " K with no heat. Let the specimen settle; if it has, look for a loose contact,"
              + " for interference, or for two probes that take turns as this sensor.");
    }
  }

  /** What does not stop a run but is worth a look. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What was thrown that no driver foresaw. A check has no run folder to keep it in. */
  List<Throwable> bugs() {
    return List.copyOf(bugs);
  }

  private void keepIfBug(Throwable thrown) {
    if (DriverFaults.isBug(thrown)) {
      bugs.add(thrown);
    }
  }

  private Finding heater(TrackedHeater heater) throws InstrumentException {
    heater.admit(guard::admit);
    heater.open();
    warnings.addAll(bench.heater().warnings());
    double seconds = Math.min(rig.durationSeconds().orElse(Double.MAX_VALUE), limits.maxSeconds());
    BenchSource.checkPower(bench, rig.slab().schedule(), seconds);
    double watts = bench.heater().maxWatts();
    return Finding.works(
        heater.name(),
        Double.isFinite(watts)
            ? "off; gives up to " + Figures.significant(watts, 3) + " W"
            : "off");
  }

  private Finding closeHeater() {
    bench.heater().close();
    return Finding.works("heater", "closed");
  }

  private Finding guard() throws InstrumentException {
    guard.arm();
    guard.disarm(true);
    return Finding.works("guard", "starts and answers");
  }

  private Finding thermometer(Probes probes) throws InterruptedException {
    Clock clock = bench.clock();
    List<Tally> tallies = probes.sensors().stream().map(Tally::new).toList();
    Optional<String> problem = Optional.empty();
    try (Thermometer thermometer = probes.thermometer()) {
      thermometer.open();
      long start = clock.nanos();
      while (true) {
        List<Reading> readings = thermometer.read();
        double seconds = (clock.nanos() - start) / 1e9;
        for (int channel = 0; channel < tallies.size(); channel++) {
          tallies.get(channel).take(readings.get(channel), seconds);
        }
        if (tallies.stream().allMatch(tally -> tally.settled(seconds))) {
          break;
        }
        clock.sleepUntil(clock.nanos() + READING_GAP_NANOS);
      }
    } catch (InstrumentException e) {
      problem = Optional.of(String.valueOf(e.getMessage()));
    }
    List<Finding.Channel> channels = tallies.stream().map(Tally::channel).toList();
    return new Finding(probes.thermometer().description(), "", problem, channels);
  }

  /** On a thread of its own, since a wedged bus blocks for ever. */
  private Finding attempt(String part, Callable<Finding> trial) throws InterruptedException {
    Future<Finding> task = Threads.start("check", trial);
    try {
      return task.get(HUNG_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      task.cancel(true);
      return Finding.fails(
          part, "It has not answered for " + HUNG_SECONDS + " s. Check its cable and its power.");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      keepIfBug(cause);
      return Finding.fails(part, String.valueOf(DriverFaults.of(part, cause).getMessage()));
    }
  }

  /** One sensor's readings, judged by the rules of a run. */
  private final class Tally {
    private final int sensor;
    private final List<Double> celsius = new ArrayList<>();
    private Optional<String> problem = Optional.empty();
    private boolean lastWasBad;

    Tally(int sensor) {
      this.sensor = sensor;
    }

    void take(Reading reading, double seconds) {
      if (problem.isPresent()) {
        return;
      }
      try {
        if (!interlocks.reading(sensor, reading, seconds)) {
          lastWasBad = true;
        } else if (reading instanceof Reading.Temperature temperature) {
          lastWasBad = false;
          celsius.add(temperature.celsius());
        }
      } catch (Trip trip) {
        problem = Optional.of(String.valueOf(trip.getMessage()));
        warnings.removeIf(warning -> warning.startsWith(name() + " "));
      }
    }

    boolean settled(double seconds) {
      int wanted = seconds < ENOUGH_SECONDS ? READINGS : 1;
      return problem.isPresent() || (!lastWasBad && celsius.size() >= wanted);
    }

    Finding.Channel channel() {
      int count = celsius.size();
      OptionalDouble mean = celsius.stream().mapToDouble(Double::doubleValue).average();
      double squares = celsius.stream().mapToDouble(c -> Math.pow(c - mean.orElse(0), 2)).sum();
      OptionalDouble scatter =
          count > 1 ? OptionalDouble.of(Math.sqrt(squares / (count - 1))) : OptionalDouble.empty();
      return new Finding.Channel(name(), count, mean, scatter, problem);
    }

    private String name() {
      return rig.slab().sensors().get(sensor).name();
    }
  }
}
