package io.lambdarig.api;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.internal.runs.ResultMessage;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.protocol.message.Result.Ending;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the readings say about λ(T), and how far to trust it.
 *
 * <pre>{@code
 * if (result.verdict() == Verdict.OK) {
 *   Uncertain lambda = result.conductivity().orElseThrow().at(40);
 * } else {
 *   System.err.println(result.message()); // The likely cause, and what to try.
 * }
 * }</pre>
 *
 * <p>Numbers are given only when the verdict is {@link Verdict#OK} or {@link Verdict#POOR_FIT}. To
 * narrow the error bars, improve the first line of the {@link #budget}: the sources add in
 * quadrature, so the small ones hardly count.
 *
 * <p>A result is immutable.
 */
public final class Result {
  private final Experiment experiment;
  private final Estimate estimate;
  private final About about;
  private final List<String> logNotes;
  private final Optional<Outcome.Measurement> run;

  private Result(
      Experiment experiment,
      Estimate found,
      About about,
      List<String> logNotes,
      Optional<Outcome.Measurement> run) {
    this.experiment = experiment;
    this.about = about;
    this.logNotes = logNotes;
    this.run = run;
    estimate = experiment.unitWarnings.addedTo(found);
  }

  static Result of(Experiment experiment, Estimate estimate, About about, List<String> logNotes) {
    return new Result(experiment, estimate, about, logNotes, Optional.empty());
  }

  static Result of(Experiment experiment, Outcome.Measurement run) {
    return new Result(
        experiment, run.estimate(), run.result().about(), List.of(), Optional.of(run));
  }

  /** How far the result can be trusted. */
  public Verdict verdict() {
    return switch (estimate.verdict()) {
      case COLLECTING -> Verdict.COLLECTING;
      case OK -> Verdict.OK;
      case POOR_FIT -> Verdict.POOR_FIT;
      case NOT_IDENTIFIABLE -> Verdict.NOT_IDENTIFIABLE;
      case NOT_CONVERGED -> Verdict.NOT_CONVERGED;
    };
  }

  /** The reason for the verdict, and the next step if it is not OK, in plain sentences. */
  public String message() {
    return estimate.message();
  }

  /**
   * Limits of the result that hold whatever the verdict, and values of the experiment that look
   * like slips of unit. Show them wherever you show λ.
   */
  public List<String> warnings() {
    return estimate.warnings();
  }

  /**
   * Remarks on the input: settings that had no effect, a limit that looks like kelvin, and rows of
   * a log that were skipped.
   */
  public List<String> notes() {
    return Stream.concat(experiment.rig.notes().stream(), logNotes.stream()).toList();
  }

  /** The curve λ(T). */
  public Optional<Conductivity> conductivity() {
    return usable().flatMap(Estimate::conductivity).map(Conductivity::new);
  }

  /** The thermal diffusivity λ/c, at the middle of the curve's range. */
  public Optional<Uncertain> diffusivityM2PerSecond() {
    return usable()
        .flatMap(Estimate::diffusivity)
        .map(found -> new Uncertain(found.m2PerSecond(), found.u95M2PerSecond()));
  }

  /** A slab's thermal resistance, its thickness over λ, at the middle of the curve's range. */
  public Optional<Uncertain> resistanceM2KPerWatt() {
    return usable()
        .flatMap(Estimate::resistance)
        .map(found -> new Uncertain(found.m2KPerWatt(), found.u95M2KPerWatt()));
  }

  /**
   * What was estimated beside λ, by its key in the rig file and in that key's unit. Each error bar
   * is 1.96 of the fit's standard deviations.
   */
  public Map<String, Uncertain> quantities() {
    Map<String, Uncertain> byKey = new LinkedHashMap<>();
    for (Estimate.Measured found : usable().map(Estimate::also).orElse(List.of())) {
      byKey.put(found.key(), new Uncertain(found.value(), Coverage.NORMAL_95 * found.sigma()));
    }
    return Collections.unmodifiableMap(byKey);
  }

  /**
   * The sources of λ's uncertainty, largest first. Each has the standard deviation that it gives λ,
   * as a fraction of λ. The source {@code "fit"} is the readings' noise.
   */
  public Map<String, Double> budget() {
    Map<String, Double> bySource = new LinkedHashMap<>();
    for (Estimate.BudgetLine line : usable().map(Estimate::budget).orElse(List.of())) {
      bySource.put(line.source(), line.relative());
    }
    return Collections.unmodifiableMap(bySource);
  }

  /** How many samples it rests on. */
  public int samples() {
    return estimate.samples();
  }

  /** Where a {@link Measurement} has saved its samples, its settings and this result. */
  public Optional<Path> runFolder() {
    return run.map(Outcome.Measurement::folder);
  }

  /** Whether a stop or a trip cut its {@link Measurement} short. */
  public boolean endedEarly() {
    return run.flatMap(saved -> saved.result().run())
        .filter(ran -> ran.ending() != Ending.COMPLETED)
        .isPresent();
  }

  /** Whether the readings are known to have been computed, and not measured. */
  public boolean simulated() {
    return about.simulated().orElse(false);
  }

  /** Everything, with the keys that {@code lambdarig fit --json} prints. */
  public String toJson() {
    return run.map(Outcome.Measurement::result)
        .orElseGet(() -> ResultMessage.ofFit(experiment.rig, estimate, about))
        .toIndentedJson();
  }

  /** The verdict and the tables, as the command prints them for people. */
  @Override
  public String toString() {
    return ResultText.of(estimate, about);
  }

  private Optional<Estimate> usable() {
    return Optional.of(estimate).filter(it -> ExitStatus.of(it.verdict()) == ExitStatus.OK);
  }
}
