package io.lambdarig.device.run;

import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.message.State.Phase;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A station's state and every change of it, each of which is posted to the listeners in order. Any
 * thread may call it. A start, and the reset of a trip, must quote the state's token, which a stop
 * or a trip replaces, so that a command that comes late does nothing.
 */
final class Phases {
  private final boolean takesStarts;
  private final Listeners listeners;
  private final SecureRandom random = new SecureRandom();
  private Info info;
  private State state;
  private boolean startAccepted;
  private boolean closed;
  private boolean heaterInDoubt;
  private volatile boolean stopRequested;
  private volatile boolean shuttingDown;

  Phases(Info info, Listeners listeners, boolean takesStarts) {
    this.info = info;
    this.listeners = listeners;
    this.takesStarts = takesStarts;
    state = stateNow(Phase.STARTING, Optional.empty(), Optional.empty(), newToken());
  }

  synchronized void listen(RunListener listener) {
    listeners.add(listener, info, state);
  }

  /** Tells the listeners if the rig is now described in another way. */
  synchronized void describe(Info next) {
    if (!next.equals(info)) {
      listeners.post(next);
    }
    info = next;
  }

  /** Whether a run is starting. If not, it first waits this long or until a start is accepted. */
  synchronized boolean isStartingElseWait(long millis) throws InterruptedException {
    if (state.phase() == Phase.STARTING) {
      return true;
    }
    TimeUnit.MILLISECONDS.timedWait(this, millis);
    return false;
  }

  void shutDown() {
    shuttingDown = true;
  }

  boolean isShutDown() {
    return shuttingDown;
  }

  synchronized State state() {
    return state;
  }

  synchronized Optional<String> start(String token) {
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

  synchronized void stop() {
    stopRequested = true;
    enter(state.phase(), state.run(), state.fault(), newToken());
  }

  synchronized void close() {
    closed = true;
    listeners.close();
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

  synchronized void enterUnlessTripped(Phase phase) {
    if (!hasTripped() && phase != state.phase()) {
      enter(phase, Optional.empty(), Optional.empty(), newToken());
    }
  }

  /**
   * Says what keeps an idle station from starting, if anything. One that has only just been made
   * becomes idle.
   */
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
