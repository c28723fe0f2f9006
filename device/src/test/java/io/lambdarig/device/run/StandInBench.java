package io.lambdarig.device.run;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A bench that counts as real, so that its instruments get threads and nothing may wait for a
 * follower, but whose clock leaps instead of sleeping. Its two probes warm by 1 K and 0.5 K for
 * each 100 J delivered.
 */
final class StandInBench implements Clock, Heater, Thermometer {
  static final double AREA_M2 = 0.01;

  /** What a test does to an instrument's call, given the time. */
  interface Meddling {
    void at(double seconds) throws InstrumentException;
  }

  /** Each power that was asked for. */
  final List<Double> askedWatts = new CopyOnWriteArrayList<>();

  final List<Message> messages = new CopyOnWriteArrayList<>();
  FluxSchedule schedule = FluxSchedule.of(new double[] {0}, new double[] {10_000});
  Sampling sampling = new Sampling(1, 20, Goal.NONE);
  Limits limits = new Limits(200, 1000);
  Meddling onOpen = seconds -> {};
  Meddling onRead = seconds -> {};
  Meddling onOff = seconds -> {};
  Runnable onClose = () -> {};
  OptionalLong lastChangeNanos = OptionalLong.empty();

  /** The share of the power asked for that is delivered and metered. */
  double deliveredShare = 1;

  double readingAgeSeconds;
  long calendarMillis = 1_700_000_000_000L;
  private final Path runs;
  private long nanos;
  private double watts;
  private double joules;

  StandInBench(Path runs) {
    this.runs = runs;
  }

  RunSetup setup() {
    List<Info.Sensor> sensors =
        List.of(new Info.Sensor("T1", "T1", 0), new Info.Sensor("T2", "T2", 0.005));
    OptionalDouble none = OptionalDouble.empty();
    return new RunSetup(
        new Info("rig", "0", 0.01, none, none, none, sensors),
        new Identification(
            slab(),
            Identification.Form.CONSTANT,
            Optional.empty(),
            List.of(),
            List.of(),
            Map.of(),
            Optional.empty()),
        OptionalDouble.of(AREA_M2),
        runs,
        "id = \"rig\"\n");
  }

  Station station() {
    Station station = new Station(setup(), Watchdog.NONE, true);
    station.listen(messages::add);
    return station;
  }

  BenchSource source() {
    return source(FluxControl.following(schedule), this);
  }

  BenchSource source(FluxControl control, Clock clock) {
    Bench bench = new Bench(this, List.of(new Probes(this, List.of(0, 1))), clock, AREA_M2);
    return new BenchSource(bench, slab(), control, sampling, limits);
  }

  Outcome run() throws IOException {
    try (Station station = station()) {
      return station.run(source());
    }
  }

  <T extends Message> List<T> messages(Class<T> kind) {
    return messages.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** A column of the run's samples.csv, as written. */
  static List<String> column(Outcome outcome, String name) throws IOException {
    Path samples = outcome.measurement().orElseThrow().folder().resolve("samples.csv");
    List<String> lines = Files.readAllLines(samples);
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  Slab slab() {
    OptionalDouble none = OptionalDouble.empty();
    List<Sensor> sensors =
        List.of(new Sensor("T1", 0, none, 0, 0), new Sensor("T2", 0.005, none, 0, 0));
    return new Slab(
        0.01,
        Polynomial.of(2e6),
        none,
        none,
        0,
        Face.INSULATED,
        Face.INSULATED,
        1,
        schedule,
        sensors);
  }

  /** As an earlier process may have left it. */
  synchronized void leaveOn() {
    watts = 42;
  }

  synchronized double watts() {
    return watts;
  }

  synchronized void pass(double seconds) {
    sleepUntil(nanos + Math.round(seconds * 1e9));
  }

  @Override
  public synchronized long nanos() {
    return nanos;
  }

  @Override
  public long unixMillis() {
    return calendarMillis + nanos() / 1_000_000;
  }

  @Override
  public synchronized void sleepUntil(long until) {
    joules += watts * Math.max(0, until - nanos) / 1e9;
    nanos = Math.max(nanos, until);
  }

  @Override
  public String description() {
    return "stand-in";
  }

  @Override
  public void open() throws InstrumentException {
    onOpen.at(nanos() / 1e9);
  }

  @Override
  public double maxWatts() {
    return 150;
  }

  @Override
  public synchronized OptionalDouble deliver(double asked) {
    askedWatts.add(asked);
    watts = deliveredShare * asked;
    return OptionalDouble.of(watts);
  }

  @Override
  public void off() throws InstrumentException {
    onOff.at(nanos() / 1e9);
    synchronized (this) {
      watts = 0;
    }
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    onRead.at(nanos() / 1e9);
    synchronized (this) {
      return List.of(
          new Reading.Temperature(20 + joules / 100, nanos),
          new Reading.Temperature(20 + joules / 200, nanos - Math.round(readingAgeSeconds * 1e9)));
    }
  }

  @Override
  public void close() {
    onClose.run();
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return lastChangeNanos;
  }
}
