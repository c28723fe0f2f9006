package io.lambdarig.device.run;

import static io.lambdarig.device.internal.Turns.ANSWER_SECONDS;

import io.lambdarig.device.Bench;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.TrackedHeater;
import io.lambdarig.device.safety.Trip;
import java.util.ArrayList;
import java.util.List;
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

  private static final long OPEN_SECONDS = 60;
  private static final long CLOSE_SECONDS = 2;

  private final Bench bench;
  private final TrackedHeater heater;
  private final boolean inPlace;

  /** The thermometers' threads, then the heater's. */
  private final List<ExecutorService> workers = new ArrayList<>();

  private final BlockingQueue<Integer> answered = new LinkedBlockingQueue<>();

  Instruments(Bench bench) {
    this.bench = bench;
    inPlace = bench.clock() instanceof SteppedClock;
    heater = new TrackedHeater(bench.heater(), inPlace);
    for (int index = 0; index <= bench.probes().size(); index++) {
      workers.add(Threads.worker("instrument-" + index));
    }
  }

  TrackedHeater heater() {
    return heater;
  }

  void openHeater(Pulse pulse) throws InstrumentException, Halt {
    await(pulse, call(heaterWorker(), done(heater::open)), heater.name(), OPEN_SECONDS);
  }

  void openThermometers(Pulse pulse) throws InstrumentException, Halt {
    for (int index = 0; index < bench.probes().size(); index++) {
      await(pulse, call(index, done(thermometer(index)::open)), name(index), OPEN_SECONDS);
    }
  }

  /** Reads all thermometers at once, so that a slow one delays no other's interlocks. */
  void read(Pulse pulse, Readings readings) throws InstrumentException, Trip, Halt {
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
        throw pulse.interrupted();
      }
      if (index != null) {
        awaited.remove(index);
        Probes probes = bench.probes().get(index);
        List<Reading> channels = await(pulse, replies.get(index), name(index), ANSWER_SECONDS);
        for (int channel = 0; channel < probes.sensors().size(); channel++) {
          readings.take(probes.sensors().get(channel), channels.get(channel));
        }
      } else if (System.nanoTime() - deadline > 0) {
        throw DriverFaults.silent(name(awaited.get(0)), ANSWER_SECONDS);
      }
      pulse.beat();
    }
  }

  /** As {@link TrackedHeater#deliver}. */
  OptionalDouble deliver(Pulse pulse, double watts) throws InstrumentException, Halt {
    return await(
        pulse, call(heaterWorker(), () -> heater.deliver(watts)), heater.name(), ANSWER_SECONDS);
  }

  /** As {@link TrackedHeater#switchOff}. */
  HeaterState off(Pulse pulse) {
    return heater.switchOff(
        pulse::switchingOff, fault -> pulse.note("Switching off failed.", fault));
  }

  /** Releases the ports and pins, each on its own thread and after whatever that is doing. */
  void close(Pulse pulse) {
    List<Future<Boolean>> closing = new ArrayList<>();
    for (int index = 0; index < bench.probes().size(); index++) {
      closing.add(call(index, done(thermometer(index)::close)));
    }
    closing.add(call(heaterWorker(), done(bench.heater()::close)));
    for (int index = 0; index < workers.size(); index++) {
      workers.get(index).shutdown();
      if (!closed(pulse, closing.get(index))) {
        closeLater(workers.get(index));
      }
    }
  }

  /** Interrupts a hung call. If it ever returns, its port or pin must be free for the next run. */
  private static void closeLater(ExecutorService worker) {
    List<Runnable> unstarted = worker.shutdownNow();
    Future<?> unused =
        Threads.start(
            "close",
            () -> {
              worker.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
              unstarted.forEach(Runnable::run);
              return true;
            });
  }

  private int heaterWorker() {
    return workers.size() - 1;
  }

  private Thermometer thermometer(int index) {
    return bench.probes().get(index).thermometer();
  }

  private String name(int index) {
    return DriverFaults.name(thermometer(index)::description, "thermometer");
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

  private static <T> T await(Pulse pulse, Future<T> reply, String instrument, long seconds)
      throws InstrumentException, Halt {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (true) {
      try {
        return reply.get(Station.TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        pulse.beat();
        if (System.nanoTime() - deadline > 0 && !reply.isDone()) {
          throw DriverFaults.silent(instrument, seconds);
        }
      } catch (InterruptedException e) {
        throw pulse.interrupted();
      } catch (ExecutionException e) {
        throw DriverFaults.of(instrument, e);
      }
    }
  }

  /** Waits without beats, since the run is over and nothing is left for a beat to end. */
  private static boolean closed(Pulse pulse, Future<?> closing) {
    for (long tick = 0; tick < CLOSE_SECONDS * 1000 / Station.TICK_MILLIS; tick++) {
      pulse.switchingOff();
      try {
        closing.get(Station.TICK_MILLIS, TimeUnit.MILLISECONDS);
        return true;
      } catch (TimeoutException | InterruptedException stillWorking) {
        // Wait another tick.
      } catch (ExecutionException e) {
        pulse.note("Closing an instrument failed.", e);
        return true;
      }
    }
    return false;
  }
}
