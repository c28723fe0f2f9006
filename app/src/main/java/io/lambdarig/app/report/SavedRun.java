package io.lambdarig.app.report;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.report.internal.Origins;
import io.lambdarig.app.report.internal.Provenance;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.internal.Internal;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A run folder, read for show. Whatever is wrong with its files is a {@link BadInput}. */
public final class SavedRun {
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

  private final Path folder;

  public SavedRun(Path folder) {
    this.folder = folder;
  }

  /** Whether a log is a run's folder or its samples, and that run's result says that it tripped. */
  public static boolean hasTripped(Path log) {
    try {
      return holding(log)
          .result()
          .flatMap(saved -> saved.text("ended"))
          .equals(Optional.of("tripped"));
    } catch (BadInput damaged) {
      return true; // It may have, and a fit is the remedy for a damaged result.
    }
  }

  /** The result of the run whose folder or samples this log is, if it has a sound one. */
  @Internal
  public static Optional<SavedResult> resultBeside(Path log) {
    try {
      return holding(log).result();
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }

  private static SavedRun holding(Path log) {
    return new SavedRun(log.endsWith("samples.csv") ? log.resolveSibling("") : log);
  }

  public Rig rig() {
    return Rig.read(folder, List.of());
  }

  /** Empty while the run is going, or if it was cut off. */
  public Optional<SavedResult> result() {
    Path file = folder.resolve("result.json");
    return Files.exists(file) ? Optional.of(new SavedResult(file)) : Optional.empty();
  }

  /** The readings, with the model of the saved result. It reads the whole log. */
  public Traces traces() {
    return traces(rig(), estimate(result()));
  }

  public String reportHtml() {
    Rig rig = rig();
    Estimate estimate = estimate(result());
    return new Report(rig, provenance(), estimate).html(List.of(traces(rig, estimate)));
  }

  /** What its report and its exports say of where the result came from. */
  @Internal
  public Provenance provenance() {
    String origin = "Run " + folder.getFileName() + result().map(SavedRun::ending).orElse("") + ".";
    Provenance ofFiles = Origins.ofFit(rig(), List.of(folder));
    return new Provenance(origin, ofFiles.about(), ofFiles.measured(), ofFiles.fault(), List.of());
  }

  private Traces traces(Rig rig, Estimate estimate) {
    try {
      Recording recording = Recordings.read(rig, folder, note -> {});
      return Traces.of(
          rig.identification(),
          new Run(rig.slab(), recording, rig.identification().window()),
          0,
          estimate);
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  private static Estimate estimate(Optional<SavedResult> result) {
    String message = "This run has no result yet. `lambdarig fit` on its folder gives one.";
    return result
        .map(SavedResult::estimate)
        .orElse(Estimate.without(Verdict.COLLECTING, message, 0));
  }

  private static String ending(SavedResult result) {
    StringBuilder words = new StringBuilder();
    result.text("ended").ifPresent(how -> words.append(", ").append(how));
    result
        .number("ts")
        .ifPresent(
            millis ->
                words
                    .append(" at ")
                    .append(
                        WHEN.format(
                            Instant.ofEpochMilli((long) millis).atZone(ZoneId.systemDefault()))));
    result.text("version").ifPresent(version -> words.append(", by LambdaRig ").append(version));
    return words.toString();
  }
}
