package io.lambdarig.device.run;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.protocol.message.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;

/** Everything that a run calls, around a {@link StandInBench}, with a fault at one chosen call. */
final class FaultyBench {
  /**
   * What is thrown, and where.
   *
   * @param call such as "heater.deliver"
   * @param ordinal which of those calls, from 1
   * @param stays whether every later one fails too
   * @param afterEffect whether the call does its work before it throws
   */
  record Fault(String call, int ordinal, Throwable thrown, boolean stays, boolean afterEffect) {
    static final Fault NONE = new Fault("", 0, new AssertionError(), false, false);
  }

  /** How often each call has been made. */
  final Map<String, Integer> calls = new ConcurrentSkipListMap<>();

  volatile boolean thrown;
  private final StandInBench bench;
  private final Fault fault;

  FaultyBench(StandInBench bench, Fault fault) {
    this.bench = bench;
    this.fault = fault;
  }

  Station station() {
    Station station = new Station(bench.setup(), new FaultyWatchdog(), true);
    station.listen(new FaultyListener());
    station.listen(bench.messages::add);
    return station;
  }

  BenchSource source() {
    List<Probes> probes = List.of(new Probes(new FaultyThermometer(), List.of(0, 1)));
    return new BenchSource(
        new Bench(new FaultyHeater(), probes, bench, StandInBench.AREA_M2),
        bench.slab(),
        (seconds, celsius) -> call("control.wattsPerM2", () -> bench.schedule.wattsPerM2(seconds)),
        bench.sampling,
        bench.limits);
  }

  private interface Action {
    void run() throws Exception;
  }

  private void act(String name, Action action) {
    call(
        name,
        () -> {
          action.run();
          return true;
        });
  }

  private <T> T call(String name, Callable<T> work) {
    int ordinal = calls.merge(name, 1, Integer::sum);
    boolean fails =
        name.equals(fault.call)
            && (ordinal == fault.ordinal || (fault.stays && ordinal > fault.ordinal));
    try {
      T answer = !fails || fault.afterEffect ? work.call() : null;
      if (fails) {
        thrown = true;
        throw fault.thrown;
      }
      return answer;
    } catch (Throwable e) {
      throw FaultyBench.<RuntimeException>undeclared(e);
    }
  }

  /** Throws a checked exception past the compiler, as drivers in other JVM languages do. */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> RuntimeException undeclared(Throwable thrown) throws E {
    throw (E) thrown;
  }

  private final class FaultyHeater implements Heater {
    @Override
    public String description() {
      return call("heater.description", () -> "heater");
    }

    @Override
    public void open() {
      act("heater.open", bench::off);
    }

    @Override
    public double maxWatts() {
      return call("heater.maxWatts", bench::maxWatts);
    }

    @Override
    public OptionalDouble deliver(double watts) {
      return call("heater.deliver", () -> bench.deliver(watts));
    }

    @Override
    public boolean onOff() {
      return call("heater.onOff", () -> false);
    }

    @Override
    public OptionalLong lastChangeNanos() {
      return call("heater.lastChangeNanos", OptionalLong::empty);
    }

    @Override
    public boolean settling() {
      return call("heater.settling", () -> false);
    }

    @Override
    public List<String> warnings() {
      return call("heater.warnings", List::of);
    }

    @Override
    public Optional<String> diagnosis() {
      return call("heater.diagnosis", Optional::empty);
    }

    @Override
    public void off() {
      act("heater.off", bench::off);
    }

    /** It does not switch off, so that it cannot cover for the run. */
    @Override
    public void close() {
      act("heater.close", () -> {});
    }
  }

  private final class FaultyThermometer implements Thermometer {
    @Override
    public String description() {
      return call("thermometer.description", () -> "thermometer");
    }

    @Override
    public void open() {
      act("thermometer.open", () -> {});
    }

    @Override
    public List<Reading> read() {
      return call("thermometer.read", bench::read);
    }

    @Override
    public void close() {
      act("thermometer.close", () -> {});
    }
  }

  private final class FaultyListener implements RunListener {
    @Override
    public void publish(Message message) {
      act("listener.publish", () -> {});
    }
  }

  private final class FaultyWatchdog implements Watchdog {
    @Override
    public void admit() throws InstrumentException {
      act("watchdog.admit", () -> {});
    }

    @Override
    public void arm() {
      act("watchdog.arm", () -> {});
    }

    @Override
    public void beat() {
      act("watchdog.beat", () -> {});
    }

    @Override
    public void switchingOff() {
      act("watchdog.switchingOff", () -> {});
    }

    @Override
    public void disarm(boolean heaterOff) {
      act("watchdog.disarm", () -> {});
    }
  }
}
