package io.lambdarig.device.run;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.message.State.Phase;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A rig at work: one run after another, with the guard kept informed in between. The thread that
 * calls {@link #run}, {@link #check} and {@link #awaitStart} is the control thread. A trip latches
 * until an {@link Attendant} resets it.
 */
public final class Station implements RunControl, AutoCloseable {
  /** The longest that the control thread goes without a beat or a look at the stop flag. */
  static final long TICK_MILLIS = 100;

  private static final long LAST_MESSAGES_MILLIS = 2000;

  private final Diagnostics diagnostics = new Diagnostics();
  private final Listeners listeners = new Listeners(diagnostics);
  private final Phases phases;
  private volatile RunSetup setup;
  private volatile Watchdog watchdog;

  /**
   * A station that is starting its first run or check.
   *
   * @param takesStarts whether, once idle, it accepts {@link #start}
   */
  public Station(RunSetup setup, Watchdog watchdog, boolean takesStarts) {
    this.setup = setup;
    this.watchdog = watchdog;
    phases = new Phases(setup.info(), listeners, takesStarts);
  }

  /** Adds a listener, which first gets the rig's info and state. */
  public void listen(RunListener listener) {
    phases.listen(listener);
  }

  /**
   * Does one run, and returns once the heater is off and the listeners have its result.
   *
   * @throws IOException if the run folder cannot be made, which is before any heat
   */
  public Outcome run(Source source) throws IOException {
    return perform(source, true, Phase.IDLE);
  }

  /** Switches the heater off and reads every instrument, without heat and without a folder. */
  public Outcome check(Source source) throws IOException {
    return perform(source, false, Phase.IDLE);
  }

  /** Idles until a start is accepted (true) or the station is shut down (false). */
  public boolean awaitStart() {
    while (!isShutDown()) {
      beatUnarmed();
      try {
        if (phases.isStartingElseWait(TICK_MILLIS)) {
          return true;
        }
      } catch (InterruptedException e) {
        shutDown();
      }
    }
    return false;
  }

  /** Stops the run, if there is one, and takes no more. Any thread may call it. */
  public void shutDown() {
    phases.shutDown();
  }

  public boolean isShutDown() {
    return phases.isShutDown();
  }

  @Override
  public State state() {
    return phases.state();
  }

  @Override
  public Optional<String> start(String token) {
    return phases.start(token);
  }

  @Override
  public void stop() {
    phases.stop();
  }

  @Override
  public void close() {
    phases.close();
  }

  Phases phases() {
    return phases;
  }

  void use(RunSetup next, Watchdog watching) {
    phases.describe(next.info());
    setup = next;
    watchdog = watching;
  }

  RunSetup setup() {
    return setup;
  }

  Watchdog watchdog() {
    return watchdog;
  }

  Listeners listeners() {
    return listeners;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  void pause(long millis) {
    for (long waited = 0; waited < millis && !phases.isWanted(); waited += TICK_MILLIS) {
      beatUnarmed();
      try {
        Thread.sleep(TICK_MILLIS);
      } catch (InterruptedException e) {
        shutDown();
      }
    }
  }

  /** Sleeps towards a time, for no more than a tick of real time. */
  static void sleepATick(Clock clock, long untilNanos) throws InterruptedException {
    double speed = clock instanceof SteppedClock stepped ? stepped.speed() : 1;
    long tick = Math.max(1, (long) (speed * TICK_MILLIS * 1e6));
    long now = clock.nanos();
    clock.sleepUntil(untilNanos - now > tick ? now + tick : untilNanos);
  }

  void beatUnarmed() {
    try {
      watchdog.beat();
    } catch (InstrumentException ignored) {
      // Nothing heats now, and arming will find the same fault.
    } catch (Throwable e) {
      diagnostics.note("A beat failed.", e);
    }
  }

  /** Waits for work on another thread, beating meanwhile. */
  <T> T await(Future<T> work) throws ExecutionException {
    while (true) {
      beatUnarmed();
      try {
        return work.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWorking) {
        // Beat again.
      } catch (InterruptedException e) {
        shutDown();
      }
    }
  }

  Outcome perform(Source source, boolean measure, Phase afterwards) throws IOException {
    Phase phase = state().phase();
    if (phase != Phase.STARTING) {
      throw new IllegalStateException("The rig is " + phase + "; await a start first.");
    }
    Run run = new Run(this, setup, source);
    try {
      return run.perform(measure);
    } finally {
      phases.enterUnlessTripped(afterwards);
      awaitListeners();
      run.saveDiagnostics();
    }
  }

  /** Bounded, so that a listener that blocks cannot keep the rig from ending or starting again. */
  void awaitListeners() {
    try {
      listeners.posted().get(LAST_MESSAGES_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      shutDown();
    } catch (ExecutionException | TimeoutException ignored) {
      // The run folder has the result.
    }
  }
}
