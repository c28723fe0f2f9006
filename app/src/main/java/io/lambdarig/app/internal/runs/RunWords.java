package io.lambdarig.app.internal.runs;

import io.lambdarig.app.cli.Output;
import io.lambdarig.device.internal.ResultWords;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What is said of a fit that only its logs and their run folders can tell. */
final class RunWords {
  private RunWords() {}

  /** As {@link RunSet#worded}. */
  static Estimate added(Estimate estimate, RunSet set) {
    List<String> warnings =
        Stream.concat(set.assumptions().stream(), estimate.warnings().stream()).toList();
    Estimate named =
        estimate
            .withRunsNamed(set.names())
            .reworded(
                estimate.verdict(),
                firstAdvice(estimate.verdict(), set) + estimate.message(),
                warnings);
    if (set.logs().stream().allMatch(RunWords::neverHeated)) {
      named = ResultWords.withoutHeat(named, set.identification().slab());
    }
    return set.logs().stream().anyMatch(ResultFile::mayHaveTripped)
        ? ResultWords.afterTrip(named)
        : named;
  }

  /** Tells what the run's interlocks saw, which no fit of its samples can know. */
  static void recall(Path log, ResultFile saved, Consumer<String> notes) {
    String trip = saved.text("end_reason").orElse("");
    if (saved.trip().isPresent()) {
      notes.accept(Output.printable("The run " + log + " tripped. At the time: " + trip));
    }
    for (String warning : saved.estimate().warnings()) {
      if (ResultWords.suspectsAProbe(warning) && !trip.contains(warning)) {
        notes.accept(Output.printable("The run " + log + " warned: " + warning));
      }
    }
  }

  /** What to rule out before the fit's own advice is followed. */
  private static String firstAdvice(Verdict verdict, RunSet set) {
    String advice = "";
    boolean misfits = verdict == Verdict.POOR_FIT || verdict == Verdict.NOT_IDENTIFIABLE;
    if (misfits && !set.assumptions().isEmpty()) {
      advice += "First check what was assumed about the log, as the warnings say. ";
    }
    if (set.runs().size() > 1 && verdict != Verdict.OK) {
      advice += "Fit each log alone first: they may not all be of this specimen. Taken together: ";
    }
    return advice;
  }

  private static boolean neverHeated(Path log) {
    return ResultFile.beside(log)
        .filter(saved -> saved.estimate().message().equals(ResultWords.UNHEATED))
        .isPresent();
  }
}
