package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.check.BenchChecks;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.CodedRig;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Threads;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One run for a Java program: what {@code run} does, without a terminal, a page or a broker. */
@Internal
public final class SingleRun {
  /** How long an exiting program waits for the result to be saved. The guard does the rest. */
  private static final long EXIT_SECONDS = 10;

  private final Order order;
  private final Station station;
  private final ProgramListener listener;
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile boolean stopped;

  /** Checks all that the run needs, and opens nothing. */
  public SingleRun(
      Rig given,
      double speed,
      Path runsFolder,
      Consumer<Sample> samples,
      Consumer<Estimate> estimates,
      Consumer<String> warnings) {
    Rig rig = CodedRig.with(given, Map.of(), BenchChecks.ALL);
    if (!(speed > 0) || (speed != 1 && !Drivers.simulated(rig))) {
      throw new BadInput(
          "The speed is " + speed + ". Give a positive number, and for a real heater only 1.");
    }
    listener = new ProgramListener(samples, estimates, warnings);
    Job job = Job.bench(rig, speed, Job.Mode.ONCE, listener::estimate);
    order = Order.of(job, runsFolder);
    station = new Station(order.setup(), order.watchdog(), false);
  }

  /** What its results say of their specimen and origin. */
  public About about() {
    return order.setup().about();
  }

  /** Returns once the heater is off. It may be called once. */
  public Outcome perform() throws IOException {
    // Other hooks may keep an exiting program alive for long, and the run would heat meanwhile.
    Thread onExit = Threads.named("exit").newThread(this::stopAndWait);
    Runtime.getRuntime().addShutdownHook(onExit);
    try (station) {
      station.listen(this::passOn);
      return station.run(order.source());
    } finally {
      over.countDown();
      forget(onExit);
      listener.finish();
      if (station.isShutDown() && !stopped) {
        Thread.currentThread().interrupt(); // The run took the caller's interrupt for a stop.
      }
    }
  }

  /** Any thread may call it. */
  public void stop() {
    stopped = true;
    station.shutDown();
  }

  public boolean heaterMayBeOn() {
    return station.state().heaterInDoubt();
  }

  private void stopAndWait() {
    stop();
    try {
      boolean unused = over.await(EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and now returns.
    }
  }

  private void passOn(Message message) {
    if (message instanceof Sample sample) {
      listener.sample(sample);
    } else if (message instanceof Event event && event.level() == Event.Level.WARNING) {
      listener.warning(event.message());
    }
  }
}
