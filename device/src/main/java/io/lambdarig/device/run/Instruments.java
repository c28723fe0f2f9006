package io.lambdarig.device.run;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.Threads;
import io.lambdarig.device.safety.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Calls a bench's instruments so that none can hang the control thread. Each real one has a thread
 * of its own, and the control thread waits for it with a deadline, beating meanwhile. Simulated
 * ones are called in place, since their time stands still otherwise.
 */
final class Instruments {
  /** Takes readings as they arrive. */
  interface Readings {
    void take(int sensor, Reading reading) throws Trip;
  }

  private interface Action {
    void run() throws InstrumentException;
  }

  private static final long ANSWER_SECONDS = 4;
  private static final long OPEN_SECONDS = 60;
  private static final long CLOSE_SECONDS = 2;
  private static final int OFF_ATTEMPTS = 3;

  private final Bench bench;
  private final Heater heater;
  private final boolean inPlace;

  /** The thermometers' threads, then the heater's. */
  private final List<ExecutorService> workers = new ArrayList<>();

  private final BlockingQueue<Integer> answered = new LinkedBlockingQueue<>();
  private Runnable whileSwitchingOff = () -> {};
  private boolean heaterOpen;
  private volatile boolean switchedOff;
  private Optional<String> stillOn = Optional.empty();

  Instruments(Bench bench) {
    this.bench = bench;
    heater = bench.heater();
    inPlace = bench.clock() instanceof SteppedClock;
    for (int index = 0; index <= bench.probes().size(); index++) {
      workers.add(Threads.worker("instrument-" + index));
    }
  }

  /** Opens the heater first, which switches it off whatever else is wrong. */
  void open(Run run) throws InstrumentException, Halt {
    whileSwitchingOff = run::switchingOff;
    await(run, call(heaterWorker(), done(heater::open)), heater.description(), OPEN_SECONDS);
    heaterOpen = true;
    for (int index = 0; index < bench.probes().size(); index++) {
      Thermometer thermometer = thermometer(index);
      await(run, call(index, done(thermometer::open)), thermometer.description(), OPEN_SECONDS);
    }
  }

  /** Reads all thermometers at once, so that a slow one delays no other's interlocks. */
  void read(Run run, Readings readings) throws InstrumentException, Trip, Halt {
    answered.clear();
    List<Future<List<Reading>>> replies = new ArrayList<>();
    List<Integer> awaited = new ArrayList<>();
    for (int index = 0; index < bench.probes().size(); index++) {
      int instrument = index;
      replies.add(
          call(
              index,
              () -> {
                try {
                  return thermometer(instrument).read();
                } finally {
                  answered.add(instrument);
                }
              }));
      awaited.add(index);
    }
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ANSWER_SECONDS);
    while (!awaited.isEmpty()) {
      Integer index;
      try {
        index = answered.poll(Station.TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        throw run.interrupted();
      }
      if (index != null) {
        awaited.remove(index);
        Probes probes = bench.probes().get(index);
        List<Reading> channels =
            await(run, replies.get(index), probes.thermometer().description(), ANSWER_SECONDS);
        for (int channel = 0; channel < probes.sensors().size(); channel++) {
          readings.take(probes.sensors().get(channel), channels.get(channel));
        }
      } else if (System.nanoTime() - deadline > 0) {
        throw silent(thermometer(awaited.get(0)).description(), ANSWER_SECONDS);
      }
      run.beat();
    }
  }

  /** As {@link Heater#deliver}. */
  OptionalDouble deliver(Run run, double watts) throws InstrumentException, Halt {
    Callable<OptionalDouble> delivery =
        () -> {
          try {
            return switchedOff ? OptionalDouble.empty() : heater.deliver(watts);
          } finally {
            if (switchedOff) { // Given up on meanwhile: it must not have the last word.
              heater.off();
            }
          }
        };
    return await(run, call(heaterWorker(), delivery), heater.description(), ANSWER_SECONDS);
  }

  /**
   * Switches the heater off for good, from a fresh thread because its own may be hung.
   *
   * @return why it may still be on
   */
  Optional<String> off() {
    if (switchedOff) {
      return stillOn;
    }
    switchedOff = true;
    for (int attempt = 0; heaterOpen && attempt < OFF_ATTEMPTS; attempt++) {
      Callable<Boolean> off = done(heater::off);
      Future<Boolean> reply = inPlace ? call(heaterWorker(), off) : Threads.start("off", off);
      stillOn = failure(reply, heater.description(), ANSWER_SECONDS);
      if (stillOn.isEmpty() || !reply.isDone()) {
        break;
      }
    }
    return stillOn;
  }

  /** Releases the ports and pins, each on its own thread and after whatever that is doing. */
  void close() {
    List<Future<Boolean>> closing = new ArrayList<>();
    for (int index = 0; index < bench.probes().size(); index++) {
      closing.add(call(index, done(thermometer(index)::close)));
    }
    closing.add(call(heaterWorker(), done(heater::close)));
    for (int index = 0; index < workers.size(); index++) {
      workers.get(index).shutdown();
      if (failure(closing.get(index), "instrument", CLOSE_SECONDS).isPresent()) {
        workers.get(index).shutdownNow();
      }
    }
  }

  private int heaterWorker() {
    return workers.size() - 1;
  }

  private Thermometer thermometer(int index) {
    return bench.probes().get(index).thermometer();
  }

  private <T> Future<T> call(int worker, Callable<T> job) {
    FutureTask<T> task = new FutureTask<>(job);
    if (inPlace) {
      task.run();
    } else {
      workers.get(worker).execute(task);
    }
    return task;
  }

  private static Callable<Boolean> done(Action action) {
    return () -> {
      action.run();
      return true;
    };
  }

  private static <T> T await(Run run, Future<T> reply, String instrument, long seconds)
      throws InstrumentException, Halt {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (true) {
      try {
        return reply.get(Station.TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        run.beat();
        if (System.nanoTime() - deadline > 0 && !reply.isDone()) {
          throw silent(instrument, seconds);
        }
      } catch (InterruptedException e) {
        throw run.interrupted();
      } catch (ExecutionException e) {
        throw failed(instrument, e);
      }
    }
  }

  /** Waits without beats, since nothing may interrupt switching off. */
  private Optional<String> failure(Future<?> reply, String instrument, long seconds) {
    try {
      for (long tick = 0; tick < seconds * 1000 / Station.TICK_MILLIS; tick++) {
        whileSwitchingOff.run();
        try {
          reply.get(Station.TICK_MILLIS, TimeUnit.MILLISECONDS);
          return Optional.empty();
        } catch (TimeoutException stillWorking) {
          // Wait another tick.
        }
      }
    } catch (InterruptedException e) {
      // The outcome is as unknown as after silence.
    } catch (ExecutionException e) {
      return Optional.of(String.valueOf(failed(instrument, e).getMessage()));
    }
    return Optional.ofNullable(silent(instrument, seconds).getMessage());
  }

  private static InstrumentException silent(String instrument, long seconds) {
    return new InstrumentException(
        "Lost the "
            + instrument
            + ": it has not answered for "
            + seconds
            + " s. Check its cable and its power.");
  }

  private static InstrumentException failed(String instrument, ExecutionException e) {
    return e.getCause() instanceof InstrumentException fault
        ? fault
        : new InstrumentException(
            "The driver of the "
                + instrument
                + " failed ("
                + e.getCause()
                + "). Please report this.",
            e);
  }
}
