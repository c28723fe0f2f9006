package io.lambdarig.api;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.internal.runs.ResultMessage;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the readings say about λ(T), and how far to trust it.
 *
 * <pre>{@code
 * if (result.verdict() == Verdict.OK) {
 *   Measured lambda = result.conductivity().orElseThrow().at(40);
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
  private final Estimate estimate;
  private final About about;
  private final Supplier<String> json;
  private final List<String> notes;
  private final Optional<Path> runFolder;

  private Result(
      Estimate estimate,
      About about,
      Supplier<String> json,
      List<String> notes,
      Optional<Path> runFolder) {
    this.estimate = estimate;
    this.about = about;
    this.json = json;
    this.notes = notes;
    this.runFolder = runFolder;
  }

  static Result of(Rig rig, Estimate estimate, About about, List<String> logNotes) {
    return new Result(
        estimate,
        about,
        () -> ResultMessage.ofFit(rig, estimate, about).toIndentedJson(),
        Stream.concat(rig.notes().stream(), logNotes.stream()).toList(),
        Optional.empty());
  }

  static Result of(Rig rig, Outcome.Measurement run) {
    return new Result(
        run.estimate(),
        run.result().about(),
        run.result()::toIndentedJson,
        rig.notes(),
        Optional.of(run.folder()));
  }

  /** How far the result can be trusted. */
  public Verdict verdict() {
    return Verdict.valueOf(estimate.verdict().name());
  }

  /** The reason for the verdict, and the next step if it is not OK, in plain sentences. */
  public String message() {
    return estimate.message();
  }

  /** Limits of the result that hold whatever the verdict. Show them wherever you show λ. */
  public List<String> warnings() {
    return estimate.warnings();
  }

  /** Remarks on the input: settings that had no effect, and rows of a log that were skipped. */
  public List<String> notes() {
    return notes;
  }

  /** The curve λ(T). */
  public Optional<Conductivity> conductivity() {
    return usable().flatMap(Estimate::conductivity).map(Conductivity::new);
  }

  /** The thermal diffusivity λ/c, at the middle of the curve's range. */
  public Optional<Measured> diffusivityM2PerSecond() {
    return usable()
        .flatMap(Estimate::diffusivity)
        .map(found -> new Measured(found.m2PerSecond(), found.u95M2PerSecond()));
  }

  /** A slab's thermal resistance, its thickness over λ, at the middle of the curve's range. */
  public Optional<Measured> resistanceM2KPerWatt() {
    return usable()
        .flatMap(Estimate::resistance)
        .map(found -> new Measured(found.m2KPerWatt(), found.u95M2KPerWatt()));
  }

  /**
   * What was estimated beside λ, by its key in the rig file and in that key's unit. Each error bar
   * is 1.96 of the fit's standard deviations.
   */
  public Map<String, Measured> quantities() {
    Map<String, Measured> byKey = new LinkedHashMap<>();
    for (Estimate.Measured found : usable().map(Estimate::also).orElse(List.of())) {
      byKey.put(found.key(), new Measured(found.value(), Coverage.NORMAL_95 * found.sigma()));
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
    return runFolder;
  }

  /** Everything, with the keys that {@code lambdarig fit --json} prints. */
  public String toJson() {
    return json.get();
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
