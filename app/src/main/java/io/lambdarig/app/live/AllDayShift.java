package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.plan.Preview;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.app.serve.internal.Calibrations;
import io.lambdarig.app.serve.internal.FormOffer;
import io.lambdarig.app.serve.internal.FrontDesk;
import io.lambdarig.app.serve.internal.Recovery;
import io.lambdarig.app.serve.internal.RunsFolder;
import io.lambdarig.app.serve.internal.StartForm;
import io.lambdarig.app.serve.internal.TripLatch;
import io.lambdarig.device.Threads;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.Command;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.State.Phase;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** The instrument: it idles, measures what each start asks for, and outlives a trip. */
final class AllDayShift extends Shift<Series> implements FrontDesk {
  private static final String NO_FORM = "{}";

  private final RigFile file;
  private final RunsFolder runs;
  private final Calibrations calibrations;
  private final IdleWatch watch;
  private final boolean hasPage;
  private final AtomicLong simulatedRuns = new AtomicLong();
  private volatile Optional<Series> series = Optional.empty();

  AllDayShift(Station station, RigFile file, Order first, boolean hasPage) {
    super(station);
    this.file = file;
    runs = new RunsFolder(first.setup().runsFolder());
    calibrations = new Calibrations(runs);
    watch = new IdleWatch(station, attendant, file, first);
    this.hasPage = hasPage;
  }

  @Override
  int work(Reporter reporter) throws IOException {
    attendant.checkRunsFolder();
    String id = file.first().id();
    try (TripLatch latch = new TripLatch(runs, id, Drivers.simulated(file.first()))) {
      Optional<TripLatch.Kept> kept = latch.kept();
      Threads.detach(
          "recovery",
          new Recovery(
              runs, id, kept, news -> attendant.tell(Event.Level.INFO, "recovered", news)));
      if (hasPage) { // Without a page a trip can be reset only by a restart, so it is not kept.
        station.listen(latch);
        kept.ifPresent(this::restore);
      }
      while (!station.isShutDown()) {
        watch.keep();
        take()
            .filter(asked -> state().phase() == Phase.STARTING)
            .ifPresent(asked -> perform(asked, reporter));
      }
    }
    return state().heaterInDoubt() ? ExitStatus.FAULT : ExitStatus.OK;
  }

  private void restore(TripLatch.Kept trip) {
    if (trip.heaterInDoubt()) {
      attendant.doubtTheHeater(trip.fault());
    } else {
      attendant.trip(trip.fault());
    }
  }

  private void perform(Series asked, Reporter reporter) {
    series = Optional.of(asked);
    asked.perform(attendant, watch, reporter::print);
    series = Optional.empty();
    attendant.enter(Phase.IDLE);
  }

  @Override
  public Optional<String> start(String token) {
    return start(token, NO_FORM);
  }

  @Override
  public Optional<String> obey(Command.Start start) {
    return start(start.token(), start.form().orElse(NO_FORM));
  }

  private Optional<String> start(String token, String json) {
    if (state().phase() == Phase.TRIPPED) {
      return Optional.of("The rig has tripped. Mend the fault, then reset it on the page.");
    }
    return accept(
        token,
        () -> {
          watch
              .benchFault()
              .ifPresent(
                  fault -> {
                    throw new BadInput(fault);
                  });
          StartForm form = new StartForm(json);
          return new Series(form, () -> order(form));
        });
  }

  /** Each simulated run has noise of its own, and its folder keeps the seed. */
  private Order order(StartForm form) {
    Rig rig = form.appliedTo(file.read(), calibrations);
    if (Drivers.simulated(rig)) {
      long seed = Simulation.of(rig).seed() + simulatedRuns.getAndIncrement();
      rig = rig.with(Map.of("simulator.seed", seed));
    }
    return Order.of(file.job(rig, Job.Mode.WAIT), runs.root());
  }

  @Override
  public String formJson() {
    return FormOffer.json(file.read(), calibrations);
  }

  @Override
  public String planJson(String form) {
    try {
      Rig rig = new StartForm(form).appliedTo(file.read(), calibrations);
      return Preview.json(file.job(rig, Job.Mode.WAIT).rig(), watch.lastSeen());
    } catch (BadInput refusal) { // An answer like any other, while someone is still typing.
      return JsonWriter.compact(json -> json.text("problem", String.valueOf(refusal.getMessage())));
    }
  }

  @Override
  public Optional<String> reset(String token) {
    return watch
        .resetObjection()
        .filter(why -> state().phase() == Phase.TRIPPED)
        .map(why -> "Not yet: " + why)
        .or(() -> attendant.reset(token));
  }

  @Override
  public void writeStatus(JsonWriter json) {
    series.ifPresent(current -> json.object("series", current::writeTo));
    json.flag("instruments_lost", watch.isLost());
    if (state().phase() == Phase.TRIPPED) {
      json.text("reset_objection", watch.resetObjection());
    }
  }
}
