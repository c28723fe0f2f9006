package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.check.BenchChecks;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.CodedRig;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** One run for a Java program: what {@code run} does, without a terminal, a page or a broker. */
@Internal
public final class SingleRun {
  private final Order order;
  private final Station station;
  private final Consumer<String> warnings;
  private volatile boolean stopped;
  private boolean listenerFailed;

  /** Checks all that the run needs, and opens nothing. */
  public SingleRun(
      Rig given,
      double speed,
      Path runsFolder,
      Consumer<Estimate> estimates,
      Consumer<String> warnings) {
    Rig rig = CodedRig.with(given, Map.of(), BenchChecks.ALL);
    if (!(speed > 0) || (speed != 1 && !Drivers.simulated(rig))) {
      throw new BadInput(
          "The speed is " + speed + ". Give a positive number, and for a real heater only 1.");
    }
    this.warnings = warnings;
    Job job = Job.bench(rig, speed, Job.Mode.ONCE, estimate -> tell(estimates, estimate));
    order = Order.of(job, runsFolder);
    station = new Station(order.setup(), order.watchdog(), false);
  }

  /** What its results say of their specimen and origin. */
  public About about() {
    return order.setup().about();
  }

  /** Returns once the heater is off. It may be called once. */
  public Outcome perform() throws IOException {
    try (station) {
      station.listen(this::passOn);
      return station.run(order.source());
    } finally {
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

  private void passOn(Message message) {
    if (message instanceof Event event && event.level() == Event.Level.WARNING) {
      warnings.accept(event.message());
    }
  }

  /** The run would call a failure here a bug of its own. */
  private void tell(Consumer<Estimate> estimates, Estimate estimate) {
    try {
      estimates.accept(estimate);
    } catch (RuntimeException e) {
      if (!listenerFailed) {
        listenerFailed = true;
        warnings.accept("The listener for estimates threw " + e + ". The run goes on.");
      }
    }
  }
}
