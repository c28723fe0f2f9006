package io.lambdarig.device.run;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.message.State.Phase;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A rig at work: its state, its listeners, and one run after another. The thread that calls {@link
 * #run}, {@link #check} and {@link #awaitStart} is the control thread. A trip latches until an
 * {@link Attendant} resets it.
 */
public final class Station implements RunControl, AutoCloseable {
  /** The longest that the control thread goes without a beat or a look at the stop flag. */
  static final long TICK_MILLIS = 100;

  private static final long LAST_MESSAGES_MILLIS = 2000;

  private final boolean takesStarts;
  private final Diagnostics diagnostics = new Diagnostics();
  private final Listeners listeners = new Listeners(diagnostics);
  private final SecureRandom random = new SecureRandom();
  private RunSetup setup;
  private Watchdog watchdog;
  private State state;
  private boolean startAccepted;
  private boolean closed;
  private boolean heaterInDoubt;
  private volatile boolean stopRequested;
  private volatile boolean shuttingDown;

  /**
   * A station that is starting its first run or check.
   *
   * @param takesStarts whether, once idle, it accepts {@link #start}
   */
  public Station(RunSetup setup, Watchdog watchdog, boolean takesStarts) {
    this.setup = setup;
    this.watchdog = watchdog;
    this.takesStarts = takesStarts;
    state = stateNow(Phase.STARTING, Optional.empty(), Optional.empty(), newToken());
  }

  /** Adds a listener, which first gets the rig's info and state. */
  public synchronized void listen(RunListener listener) {
    listeners.add(listener, setup.info(), state);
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
    while (!shuttingDown) {
      beatUnarmed();
      synchronized (this) {
        if (state.phase() == Phase.STARTING) {
          return true;
        }
        try {
          TimeUnit.MILLISECONDS.timedWait(this, TICK_MILLIS);
        } catch (InterruptedException e) {
          shutDown();
        }
      }
    }
    return false;
  }

  /** Stops the run, if there is one, and takes no more. Any thread may call it. */
  public void shutDown() {
    shuttingDown = true;
  }

  public boolean isShutDown() {
    return shuttingDown;
  }

  @Override
  public synchronized State state() {
    return state;
  }

  @Override
  public synchronized Optional<String> start(String token) {
    Optional<String> objection = objection(token);
    if (objection.isEmpty()) {
      stopRequested = false;
      startAccepted = true;
      enter(Phase.STARTING, Optional.empty(), Optional.empty(), newToken());
      notifyAll();
    }
    return objection;
  }

  synchronized Optional<String> objection(String token) {
    if (state.phase() == Phase.TRIPPED) {
      return Optional.of("The rig has tripped. Mend the fault, then start LambdaRig again.");
    }
    if (state.phase() != Phase.IDLE) {
      return Optional.of("A run is under way. Stop it or wait for its result.");
    }
    if (!takesStarts || shuttingDown) {
      return Optional.of("The rig is not waiting for a start. Use `lambdarig run RIG --wait`.");
    }
    if (!state.startToken().equals(Optional.of(token))) {
      return Optional.of("The token is not the current one. Take start_token from the state.");
    }
    return Optional.empty();
  }

  @Override
  public synchronized void stop() {
    stopRequested = true;
    enter(state.phase(), state.run(), state.fault(), newToken());
  }

  @Override
  public synchronized void close() {
    closed = true;
    listeners.close();
  }

  synchronized void use(RunSetup next, Watchdog watching) {
    if (!next.info().equals(setup.info())) {
      listeners.post(next.info());
    }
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

  boolean stopRequested() {
    return stopRequested || shuttingDown;
  }

  synchronized boolean hasTripped() {
    return state.phase() == Phase.TRIPPED;
  }

  /** Whether the control thread has something better to do than to watch or to wait. */
  synchronized boolean isWanted() {
    return shuttingDown
        || (state.phase() == Phase.STARTING && startAccepted)
        || (state.phase() == Phase.SETTLING && stopRequested);
  }

  void pause(long millis) {
    for (long waited = 0; waited < millis && !isWanted(); waited += TICK_MILLIS) {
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

  synchronized void enterUnlessTripped(Phase phase) {
    if (!hasTripped() && phase != state.phase()) {
      enter(phase, Optional.empty(), Optional.empty(), newToken());
    }
  }

  /** A station that is still on its first look at the bench becomes idle by this. */
  synchronized void hinder(Optional<String> why) {
    boolean first = state.phase() == Phase.STARTING && !startAccepted;
    if (first || (state.phase() == Phase.IDLE && !why.equals(state.fault()))) {
      enter(Phase.IDLE, Optional.empty(), why, state.startToken());
    }
  }

  synchronized Optional<String> reset(String token) {
    if (!hasTripped()) {
      return Optional.of("The rig has not tripped.");
    }
    if (!state.startToken().equals(Optional.of(token))) {
      return Optional.of("The rig's state has changed since. Read it, then reset again.");
    }
    heaterInDoubt = false;
    enter(Phase.IDLE, Optional.empty(), Optional.empty(), newToken());
    tell(Event.Level.INFO, "reset", "The trip was reset.");
    return Optional.empty();
  }

  synchronized void sampling(Phase phase, String run) {
    if (phase != state.phase()) {
      boolean first = state.phase() == Phase.STARTING;
      enter(phase, Optional.of(run), Optional.empty(), state.startToken());
      if (first) {
        tell(Event.Level.INFO, "start", "Run " + run + " has begun.");
      }
    }
  }

  synchronized void finishing(String heater) {
    if (state.phase() != Phase.TRIPPED) {
      enter(Phase.FINISHING, state.run(), Optional.empty(), state.startToken());
      if (stopRequested()) {
        tell(Event.Level.INFO, "stop", ("The run was stopped. " + heater).strip());
      }
    }
  }

  synchronized void trip(String fault, HeaterState heater) {
    // The first cause stands, but a new doubt about the heater must be read too.
    String first = hasTripped() ? state.fault().orElse(fault) : fault;
    boolean adds = hasTripped() && !heaterInDoubt && !heater.isOff();
    heaterInDoubt |= !heater.isOff();
    enter(Phase.TRIPPED, state.run(), Optional.of(adds ? first + " " + fault : first), newToken());
    tell(Event.Level.ALARM, "trip", fault);
  }

  synchronized void tell(Event.Level level, String kind, String message) {
    if (!closed) {
      listeners.post(new Event(System.currentTimeMillis(), state.run(), level, kind, message));
    }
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
    synchronized (this) {
      if (state.phase() != Phase.STARTING) {
        throw new IllegalStateException("The rig is " + state.phase() + "; await a start first.");
      }
    }
    Run run = new Run(this, setup, source);
    try {
      return run.perform(measure);
    } finally {
      enterUnlessTripped(afterwards);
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

  private void enter(
      Phase phase, Optional<String> run, Optional<String> fault, Optional<String> token) {
    state = stateNow(phase, run, fault, token);
    if (!closed) {
      listeners.post(state);
    }
  }

  private State stateNow(
      Phase phase, Optional<String> run, Optional<String> fault, Optional<String> token) {
    return new State(System.currentTimeMillis(), phase, run, fault, token, heaterInDoubt);
  }

  private Optional<String> newToken() {
    return Optional.of(HexFormat.of().toHexDigits(random.nextLong()));
  }
}
