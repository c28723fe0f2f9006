package io.lambdarig.device.run;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.ResultWords;
import io.lambdarig.device.safety.Interlocks;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Result.Ending;
import io.lambdarig.protocol.message.State.Phase;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One run, from opening its source to its result, on the control thread. */
final class Run implements Pulse {
  /** How far virtual time may run ahead of the estimates, so that a stop takes effect soon. */
  private static final int LEAD_ROWS = 1024;

  private final Station station;
  private final RunSetup setup;
  private final Source source;
  private final Journal journal;
  private final List<String> suspectProbes = new ArrayList<>();
  private @Nullable RunFolder folder;
  private @Nullable Followers followers;
  private @Nullable Future<Estimate> fit;
  private @Nullable IOException folderFault;
  private boolean armed;
  private boolean metBug;

  private boolean stopped;

  Run(Station station, RunSetup setup, Source source) {
    this.station = station;
    this.setup = setup;
    this.source = source;
    journal = new Journal(setup.info().sensors().size());
  }

  /**
   * Does the whole run. Whatever ends it, there is one way out: the heater is switched off, a fault
   * is told together with the heater's state, and the samples get their result.
   *
   * @param measure false only to open, check and close the source
   * @throws IOException if the run folder cannot be made, with the heater off and before any heat
   */
  Outcome perform(boolean measure) throws IOException {
    Optional<String> fault = proceed(measure);
    HeaterState heater = source.switchOff(this);
    despiteFailure("Closing the instruments", () -> source.close(this));
    if (armed) {
      armed = false;
      despiteFailure(
          "Disarming the guard", () -> station.watchdog().disarm(!heater.isWorthRetrying()));
    }

    boolean trips = fault.isPresent() || !heater.isOff();
    if (followers != null) {
      followers.ended(trips ? ResultWords::afterTrip : same -> same);
    }
    journal.added().end();
    if (folderFault != null && heater.isOff()) {
      throw folderFault;
    }
    if (trips) {
      fault = Optional.of(heater.after(fault.orElse("")));
      station.phases().trip(fault.get(), heater);
    }
    return finish(fault, heater);
  }

  /** Saves the stack traces. Without a run folder only a bug is worth a file, beside the runs. */
  void saveDiagnostics() {
    if (folder != null) {
      station.diagnostics().saveIn(folder.path());
    } else if (metBug) {
      station.diagnostics().saveIn(setup.runsFolder());
    }
    station.diagnostics().clear();
  }

  @Override
  public void note(String what, Throwable thrown) {
    metBug |= DriverFaults.isBug(thrown);
    station.diagnostics().note(what, thrown);
  }

  Info info() {
    return setup.info();
  }

  /** Lets the watchdog refuse the run, and from now on trip it. */
  void arm() throws InstrumentException {
    station.watchdog().arm();
    armed = true;
  }

  @Override
  public void beat() throws InstrumentException, Halt {
    if (armed) {
      station.watchdog().beat();
    } else {
      station.beatUnarmed();
    }
    if (station.phases().stopRequested()
        || (followers != null && followers.diskFault().isPresent())) {
      throw new Halt();
    }
  }

  @Override
  public void switchingOff() {
    despiteFailure("A beat", station.watchdog()::switchingOff);
  }

  /** Sleeps, with a beat at least once a tick of real time. */
  void sleepUntil(Clock clock, long nanos) throws InstrumentException, Halt {
    try {
      do {
        Station.sleepATick(clock, nanos);
        beat();
      } while (clock.nanos() - nanos < 0);
      int lead = source.learns() ? 0 : LEAD_ROWS;
      int behind = journal.recording().size() - lead;
      if (source.virtual() && followers != null && followers.estimated().rows() < behind) {
        // Until they have made up half the lead, so that it does not wait at every row.
        while (!followers.estimated().reached(behind - 1 + lead / 2, Station.TICK_MILLIS)) {
          beat();
        }
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  @Override
  public Halt interrupted() {
    station.shutDown();
    return new Halt();
  }

  /** Says whether the heater is on. The first call announces the run. */
  void heating(boolean on) {
    station
        .phases()
        .sampling(on ? Phase.HEATING : Phase.COOLING, Objects.requireNonNull(folder).runId());
  }

  /** Takes a sample; {@code last} says that no other follows. */
  void add(Row row, boolean last) {
    journal.add(row, last);
  }

  void warn(String kind, String message) {
    if (kind.equals(Interlocks.SUSPECT_PROBE)) {
      suspectProbes.add(message);
    }
    station.phases().tell(Event.Level.WARNING, kind, message);
  }

  /** Goes as far as it can, and returns the fault that ended it. It never throws. */
  private Optional<String> proceed(boolean measure) {
    try {
      source.admit(station.watchdog());
      source.open(this);
      folderFault = prepareFolder(measure);
      if (folderFault != null) {
        return Optional.of("Cannot make a run folder in " + setup.runsFolder() + ".");
      }
      if (measure) {
        source.play(this);
      }
      return Optional.empty();
    } catch (Halt e) {
      stopped = true;
      return followers == null ? Optional.empty() : followers.diskFault();
    } catch (Trip e) {

      return Optional.of(String.valueOf(e.getMessage()));
    } catch (InstrumentException e) {
      note("An instrument failed.", e);
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (Throwable e) {
      note("The control loop failed.", e);
      return Optional.of(
          "The run failed (" + e + "). Please report this, with its " + Diagnostics.FILE + ".");
    }
  }

  /** Returns why there can be no run folder. */
  private @Nullable IOException prepareFolder(boolean measure) {
    try {
      if (measure) {
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
        folder = RunFolder.create(setup, now, source.hasAges());
        followers = new Followers(setup, journal, folder, station, source);
        fit = followers.start();
      } else {
        RunFolder.checkWritable(setup.runsFolder());
      }
      return null;
    } catch (IOException e) {
      return e;
    }
  }

  /** For the steps on the way out, of which none may keep the next from being taken. */
  private void despiteFailure(String what, Runnable step) {
    try {
      step.run();
    } catch (Throwable e) {
      note(what + " failed.", e);
    }
  }

  private Outcome finish(Optional<String> trip, HeaterState heater) {
    if (folder == null || followers == null || fit == null) {
      if (stopped && trip.isEmpty()) {
        station.phases().tell(Event.Level.INFO, "stop", "The run was stopped before any heat.");
      }
      return new Outcome(Optional.empty(), trip);
    }
    station.phases().finishing(heater.words());
    Estimate found = estimate(fit);
    List<String> first = new ArrayList<>(suspectProbes);
    despiteFailure(
        "Reviewing the face",
        () -> source.review(found, journal.recording()).ifPresent(first::add));
    Estimate fitted = ResultWords.withFirstWarnings(found, first);
    if (heater.neverHeated()) {
      fitted = ResultWords.withoutHeat(fitted, setup.identification().slab());
    }
    Estimate estimate = trip.isPresent() ? ResultWords.afterTrip(fitted) : fitted;
    if (journal.recording().size() == 0) {
      try {
        folder.discard();
        folder = null;
      } catch (IOException e) {
        followers.diskFailed(e);
      }
      return new Outcome(Optional.empty(), withDiskFault(trip, followers, heater));
    }
    Optional<String> fault = withDiskFault(trip, followers, heater);
    Result result = result(folder.runId(), estimate, fault);
    try {
      folder.writeResult(result);
    } catch (IOException e) {
      followers.diskFailed(e);
      fault = withDiskFault(fault, followers, heater);
      result = result(folder.runId(), estimate, fault);
    }
    station.listeners().post(result);
    return new Outcome(
        Optional.of(new Outcome.Measurement(estimate, result, folder.path())), fault);
  }

  private Estimate estimate(Future<Estimate> fit) {
    try {
      Estimate estimate = station.await(fit);
      Estimates.toFindings(estimate); // One that cannot be written down is no result.
      return estimate;
    } catch (ExecutionException | RuntimeException e) {
      note("The final fit failed.", e);
      return LiveEstimator.failed(e, journal.recording().size());
    }
  }

  /** Adds a failure of the disk that came too late to end the run, and latches it. */
  private Optional<String> withDiskFault(
      Optional<String> fault, Followers disk, HeaterState heater) {
    String known = fault.orElse("");
    Optional<String> late = disk.diskFault().filter(text -> !known.contains(text));
    late.ifPresent(text -> station.phases().trip(text, heater));
    return late.isPresent() ? Optional.of((known + " " + late.get()).strip()) : fault;
  }

  private Result result(String id, Estimate estimate, Optional<String> fault) {
    Recording rows = journal.recording();
    Ending ending =
        fault.isPresent() ? Ending.TRIPPED : stopped ? Ending.STOPPED : Ending.COMPLETED;
    double seconds = rows.seconds(rows.size() - 1) - rows.seconds(0);
    return new Result(
        setup.info().rig(),
        setup.info().version(),
        Optional.of(new Result.Run(id, System.currentTimeMillis(), seconds, ending, fault)),
        Estimates.toFindings(estimate),
        setup.about());
  }
}
