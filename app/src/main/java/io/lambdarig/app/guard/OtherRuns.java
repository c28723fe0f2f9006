package io.lambdarig.app.guard;

import io.lambdarig.device.guard.GuardLaunch;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs that drive a heater which is being switched off. One that went on would hold its pin, or
 * switch on again at its schedule's next step. A run can heat only while its guard lives.
 */
final class OtherRuns {
  private record Run(ProcessHandle controller, ProcessHandle guard) {
    String name() {
      return "The run in process " + controller.pid();
    }

    boolean isOver() {
      return !controller.isAlive() || !guard.isAlive();
    }
  }

  private final List<Run> ofOtherUsers = new ArrayList<>();
  private final List<Run> told = new ArrayList<>();
  private final PrintWriter notes;

  private OtherRuns(PrintWriter notes) {
    this.notes = notes;
  }

  /** Stops these guards' runs as Ctrl-C would, and remembers those that take no signal from us. */
  static OtherRuns stop(List<GuardLaunch.Running> guards, PrintWriter notes) {
    OtherRuns runs = new OtherRuns(notes);
    for (GuardLaunch.Running each : guards) {
      each.controller().ifPresent(controller -> runs.stop(new Run(controller, each.guard())));
    }
    return runs;
  }

  private void stop(Run run) {
    if (run.controller().destroy()) {
      notes.println(run.name() + " was told to stop.");
      told.add(run);
      OtherGuards.await(() -> !run.guard().isAlive());
    } else if (!run.isOver()) {
      ofOtherUsers.add(run);
    }
  }

  /** Gives the runs more time. Another user's trips once its pin has been taken from it. */
  void awaitTrips() {
    OtherGuards.await(
        () -> Stream.concat(ofOtherUsers.stream(), told.stream()).allMatch(Run::isOver));
    for (Run run : ofOtherUsers) {
      if (run.isOver()) {
        notes.println(run.name() + " was another user's, and has stopped.");
      }
    }
  }

  /** A sentence on each run that goes on, after a space; empty if none does. */
  String warnings() {
    return goingOn(
            ofOtherUsers, "is another user's and may switch on again. Repeat this with sudo.")
        + goingOn(told, "has not stopped, and may switch on again. End it with kill -9.");
  }

  private static String goingOn(List<Run> runs, String what) {
    return runs.stream()
        .filter(run -> !run.isOver())
        .map(run -> " " + run.name() + " " + what)
        .collect(Collectors.joining());
  }
}
