package io.lambdarig.app.serve.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.fit.internal.Calibrated;
import io.lambdarig.app.internal.runs.Fingerprint;
import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A result made from saved runs: of a series, a calibration or a re-analysis. It gets a folder of
 * its own beside them, with its settings and a copy of their samples, and they are never changed.
 */
public final class Analysis {
  /** The new folder, and what it holds. */
  public record Saved(Path folder, Estimate estimate, Result result) {}

  private final Rig rig;
  private final About.Kind kind;
  private final List<Path> logs = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<Result.Run> endings = new ArrayList<>();
  private final Map<String, String> texts = new HashMap<>();
  private Optional<Boolean> simulated = Optional.empty();

  private Analysis(Rig rig, About.Kind kind) {
    this.rig = rig;
    this.kind = kind;
  }

  /** One λ(T) from the runs of a series, by the settings of its first. */
  public static Saved ofSeries(List<Path> folders) {
    return save(new SavedRun(folders.get(0)).rig(), folders, About.Kind.SERIES);
  }

  /** The bench's constants, from runs on a reference. */
  public static Saved ofCalibration(List<Path> folders) {
    return save(new SavedRun(folders.get(0)).rig(), folders, About.Kind.CALIBRATION);
  }

  static Saved save(Rig rig, List<Path> folders, About.Kind kind) {
    Analysis analysis = new Analysis(rig, kind);
    Rig first = new SavedRun(folders.get(0)).rig();
    for (Path folder : folders) {
      SavedRun run = new SavedRun(folder);
      RunSet.requireAlike(
          first, name(folders.get(0)), run.rig(), name(folder), " Leave one of them out.");
      requireOneSpecimen(new SavedRun(folders.get(0)), run);
      analysis.add(run, name(folder));
    }
    Path last = folders.stream().max(Comparator.comparing(Analysis::name)).orElseThrow();
    try {
      return analysis.saveBeside(last);
    } catch (IOException e) {
      throw BadInput.file("save the analysis beside", last, e);
    }
  }

  private static void requireOneSpecimen(SavedRun first, SavedRun other) {
    Optional<String> one = Labels.about(first.rig()).specimen();
    Optional<String> two = Labels.about(other.rig()).specimen();
    if (one.isPresent() && two.isPresent() && !one.equals(two)) {
      throw new BadInput(
          "These runs are of \""
              + one.get()
              + "\" and of \""
              + two.get()
              + "\". If that is one specimen, first correct a name under Analyse again.");
    }
    if (!first.simulated().equals(other.simulated())) {
      throw new BadInput("A simulated run cannot be joined to a measured one. Leave it out.");
    }
  }

  private void add(SavedRun run, String id) {
    Optional<ResultFile> saved = ResultFile.beside(run.path());
    List<String> sources = saved.map(one -> one.about().sources()).orElse(List.of());
    List<Path> own = SampleFiles.in(run.path());
    logs.addAll(own);
    for (int k = 0; k < own.size(); k++) {
      names.add(sources.size() == own.size() ? sources.get(k) : id);
    }
    endings.add(saved.flatMap(ResultFile::run).orElseGet(run::cutShort));
    simulated = run.simulated();
  }

  private Saved saveBeside(Path source) throws IOException {
    RunSet runs = RunSet.quietly(rig, logs);
    Estimate estimate =
        (kind == About.Kind.CALIBRATION ? calibrate(runs) : runs.fit(rig)).withRunsNamed(names);
    texts.put("rig.toml", rig.tomlInRunFolder());
    texts.putAll(rig.attachments());
    About about =
        Labels.about(rig)
            .withSimulated(simulated)
            .withSettings(Fingerprint.of(rig))
            .withKind(Optional.of(kind), names);
    Function<String, Result> result =
        id ->
            new Result(
                rig.id(),
                Version.current(),
                Optional.of(ending(id)),
                Estimates.toFindings(estimate),
                about);
    Map<String, Path> copies = new HashMap<>();
    for (int k = 0; k < logs.size(); k++) {
      copies.put(SampleFiles.name(k, logs.size()), logs.get(k));
    }
    String stem = name(source).replaceFirst("_reanalysis(_\\d+)?$", "");
    Path folder =
        WholeFiles.addFolder(
            source.resolveSibling(stem + "_" + kind.name().toLowerCase(Locale.ROOT)),
            copies,
            id -> {
              texts.put("result.json", result.apply(id).toIndentedJson());
              return texts;
            });
    return new Saved(folder, estimate, result.apply(name(folder)));
  }

  /** The result shows the reference as the bench read it before, and says what was found. */
  private Estimate calibrate(RunSet runs) {
    Calibrated found = Calibrated.of(rig, runs, names);
    if (found.text().isEmpty()) {
      return saying(found.estimate(), "No calibration was saved. " + found.estimate().message());
    }
    texts.put(RunsFolder.FOUND_CALIBRATION, found.text().get());
    Optional<String> doubt = Calibrated.doubt(rig, found.calibration());
    if (doubt.isPresent()) {
      String message = "The calibration is saved, but used only where it is chosen. " + doubt.get();
      return found.estimate().reworded(Verdict.POOR_FIT, message, List.of());
    }
    String gain =
        Calibrated.gain(found.calibration())
            .map(
                one -> " The heater's gain is " + Figures.plusMinus(one.value(), one.sigma()) + ".")
            .orElse("");
    Estimate before = runs.fit(rig); // A gain far from the stated one can spoil this fit.
    return saying(
        before.verdict() == Verdict.OK ? before : found.estimate(),
        "The bench is calibrated."
            + gain
            + " The curve is the reference's, as the bench read it until now.");
  }

  private static Estimate saying(Estimate estimate, String message) {
    return estimate.reworded(estimate.verdict(), message, estimate.warnings());
  }

  /** The date of the last run, the time of them all, and the worst way in which one ended. */
  private Result.Run ending(String id) {
    Result.Run worst = endings.stream().max(Comparator.comparing(Result.Run::ending)).orElseThrow();
    return new Result.Run(
        id,
        endings.stream().mapToLong(Result.Run::unixMillis).max().orElseThrow(),
        endings.stream().mapToDouble(Result.Run::durationSeconds).sum(),
        worst.ending(),
        worst.reason());
  }

  private static String name(Path folder) {
    return folder.getFileName().toString();
  }
}
