package io.lambdarig.app.live;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.guard.StopBell;
import io.lambdarig.app.serve.internal.Analysis;
import io.lambdarig.app.serve.internal.StartForm;
import io.lambdarig.device.guard.Watchdogs;
import io.lambdarig.device.internal.Settling;
import io.lambdarig.device.internal.Stillness;
import io.lambdarig.device.run.Attendant;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.State.Phase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The runs of one start, with the rests between them and the result of them all. */
final class Series {
  /** Until a rest has been seen, it is taken to last this many runs. */
  private static final double RUNS_IN_A_REST = 2;

  private final StartForm form;
  private final Supplier<Order> orders;
  private final Order first;
  private final List<Path> completed = new ArrayList<>();
  private volatile int repeat = 1;
  private volatile double runSeconds;
  private volatile double restSeconds;
  private volatile double restLeftSeconds;

  /** Prepares the first run. {@code orders} reads the rig file afresh for each. */
  Series(StartForm form, Supplier<Order> orders) {
    this.form = form;
    this.orders = orders;
    first = orders.get();
    runSeconds = first.job().durationSeconds().orElse(Double.NaN);
    restSeconds = first.job().real() ? RUNS_IN_A_REST * runSeconds : 0;
  }

  /** Leaves the station tripped, or else for the caller to make idle. */
  void perform(Attendant attendant, IdleWatch watch, Consumer<Outcome> report) {
    List<Stillness.Sensor> before = watch.handOver();
    Optional<Order> next = Optional.of(first);
    try (StopBell bell = new StopBell(first.job().real(), attendant::stop)) {
      while (next.isPresent()) {
        Order order = next.get();
        bell.follow(order.job().rig());
        attendant.use(order.setup(), new Watchdogs(List.of(order.watchdog(), bell)));
        boolean more = run(order, attendant, report) && repeat < form.repeats();
        next = more ? rest(order, before, attendant, watch) : Optional.empty();
        watch.handOver();
      }
    }
    if (form.repeats() > 1 && completed.size() < form.repeats()) {
      attendant.tell(
          Event.Level.WARNING,
          "series",
          "The series ended with "
              + completed.size()
              + " of "
              + form.repeats()
              + " runs complete.");
    }
    if (completed.size() > (form.calibrates() ? 0 : 1)) {
      join(attendant, report);
    }
  }

  /**
   * Any thread may call. {@code later_s} is the time of the rests and runs after the present run.
   */
  void writeTo(JsonWriter json) {
    json.integer("repeat", repeat)
        .integer("repeats", form.repeats())
        .text("specimen", first.setup().about().specimen())
        .number("later_s", Math.rint(laterSeconds()));
  }

  private double laterSeconds() {
    int toCome = form.repeats() - repeat;
    double rests = restLeftSeconds > 0 ? restLeftSeconds - restSeconds : 0;
    return toCome == 0 ? 0 : toCome * (runSeconds + restSeconds) + rests;
  }

  /** Returns whether the run completed, and nothing says to end the series. */
  private boolean run(Order order, Attendant attendant, Consumer<Outcome> report) {
    if (form.repeats() > 1) {
      double minutes = (runSeconds + laterSeconds()) / 60;
      String left =
          Double.isNaN(minutes)
              ? ""
              : ", with about " + Math.round(Math.ceil(minutes)) + " min to go";
      attendant.tell(
          Event.Level.INFO, "series", "Run " + repeat + " of " + form.repeats() + left + ".");
    }
    Outcome outcome;
    try {
      outcome = attendant.run(order.source());
    } catch (IOException e) {
      Path runs = order.setup().runsFolder();
      attendant.trip(
          BadInput.file("make a run folder in", runs, e).getMessage() + " No heat was applied.");
      return false;
    }
    report.accept(outcome);
    Optional<Result.Run> ran = outcome.measurement().flatMap(measured -> measured.result().run());
    if (ran.isEmpty() || ran.get().ending() != Result.Ending.COMPLETED) {
      return false;
    }
    completed.add(outcome.measurement().orElseThrow().folder());
    runSeconds = ran.get().durationSeconds();
    return !attendant.isStopped();
  }

  /** Lets the specimen cool, and gives the next run unless something has ended the series. */
  private Optional<Order> rest(
      Order last, List<Stillness.Sensor> before, Attendant attendant, IdleWatch watch) {
    Optional<String> fault = settle(last, before, attendant, watch);
    try {
      if (fault.isEmpty() && !attendant.isStopped()) {
        Order order = orders.get();
        if (attendant.enter(Phase.STARTING)) {
          repeat = completed.size() + 1;
          return Optional.of(order);
        }
      }
    } catch (BadInput e) {
      fault = Optional.of(String.valueOf(e.getMessage()));
    }
    fault.ifPresent(
        why -> attendant.tell(Event.Level.WARNING, "start_refused", "No start: " + why));
    return Optional.empty();
  }

  /** Returns what went wrong with the bench meanwhile. */
  private Optional<String> settle(
      Order last, List<Stillness.Sensor> before, Attendant attendant, IdleWatch watch) {
    restLeftSeconds = restSeconds;
    attendant.enter(Phase.SETTLING);
    Settling settling = new Settling(before);
    Optional<String> lost = watch.watch(last, seen -> goesOn(settling, seen));
    restLeftSeconds = 0;
    return lost.or(watch::benchFault);
  }

  private boolean goesOn(Settling settling, Stillness seen) {
    boolean over = seen.trouble().isPresent() || settling.isOverAt(seen);
    double guess = Math.max(1, restSeconds - seen.seconds());
    restLeftSeconds = over ? 0 : settling.secondsLeft().orElse(guess);
    restSeconds = seen.seconds() + restLeftSeconds;
    return !over;
  }

  private void join(Attendant attendant, Consumer<Outcome> report) {
    attendant.enter(Phase.FINISHING);
    try {
      Analysis.Saved saved =
          attendant.await(
              () ->
                  form.calibrates()
                      ? Analysis.ofCalibration(completed)
                      : Analysis.ofSeries(completed));
      attendant.publish(saved.result());
      var measured = new Outcome.Measurement(saved.estimate(), saved.result(), saved.folder());
      report.accept(new Outcome(Optional.of(measured), Optional.empty()));
    } catch (ExecutionException e) {
      String why = e.getCause() instanceof BadInput known ? known.getMessage() : e.getMessage();
      attendant.tell(
          Event.Level.WARNING, "series", "The runs are saved, but have no joint result. " + why);
    }
  }
}
