package io.lambdarig.device.run;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.Stillness;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.State.Phase;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What it takes to keep a {@link Station} at work all day: new settings, a watch between runs,
 * several runs for one start, and a way out of a trip. The control thread makes every call, unless
 * a method says otherwise.
 */
@Internal
public final class Attendant {
  private final Station station;

  public Attendant(Station station) {
    this.station = station;
  }

  /** Why a start with this token would be refused now. Any thread may call. */
  public Optional<String> objection(String token) {
    return station.phases().objection(token);
  }

  /** Makes the folder for the runs, and fails if no run could be saved in it. */
  public void checkRunsFolder() throws IOException {
    RunFolder.checkWritable(station.setup().runsFolder());
  }

  /** The settings of the runs and watches that follow. */
  public void use(RunSetup setup, Watchdog watchdog) {
    station.use(setup, watchdog);
  }

  /**
   * Switches the heater off and publishes readings, until {@code carryOn} says no, a run is to
   * begin, a series is stopped or the station is shut down. A heater that cannot be confirmed off
   * is a trip.
   *
   * @param benches gives the instruments afresh, unopened
   * @return why the instruments could not be read
   */
  public Optional<String> watch(Supplier<Bench> benches, Predicate<Stillness> carryOn) {
    return new Vigil(station).keep(benches, carryOn);
  }

  /** Waits with nothing open, but no longer than a {@link #watch} would go on. */
  public void pause(long millis) {
    station.pause(millis);
  }

  /** As {@link Station#run}, but the station takes no start until it has entered idle. */
  public Outcome run(Source source) throws IOException {
    return station.perform(source, true, Phase.FINISHING);
  }

  /** Does nothing, and returns false, if the station has tripped. */
  public boolean enter(Phase phase) {
    station.phases().enterUnlessTripped(phase);
    return !station.phases().hasTripped();
  }

  /** Says, in the state of an idle station, why it cannot measure now. */
  public void hinder(Optional<String> why) {
    station.phases().hinder(why);
  }

  /** Latches a fault that was found with the heater off. */
  public void trip(String fault) {
    station.phases().trip(fault, HeaterState.ABSENT);
  }

  /** Latches a fault, or adds it to a trip, after which the heater is not known to be off. */
  public void doubtTheHeater(String fault) {
    station.phases().trip(fault, HeaterState.unknown(""));
  }

  public void stop() {
    station.stop();
  }

  /**
   * Ends a trip, if the token is that of the state. Any thread may call.
   *
   * @return why it is refused
   */
  public Optional<String> reset(String token) {
    return station.phases().reset(token);
  }

  /** Whether a stop or a signal has come since the last start. */
  public boolean isStopped() {
    return station.phases().stopRequested();
  }

  /** Does long work on another thread, beating meanwhile. */
  public <T> T await(Callable<T> work) throws ExecutionException {
    return station.await(Threads.start("analysis", work));
  }

  public void publish(Result result) {
    station.listeners().post(result);
    station.awaitListeners();
  }

  /** Publishes an event. Any thread may call. */
  public void tell(Event.Level level, String kind, String message) {
    station.phases().tell(level, kind, message);
  }
}
