package io.lambdarig.app.report;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.internal.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A run folder, read for show. Whatever is wrong with its files is a {@link BadInput}. */
public final class SavedRun {

  /** A log in memory takes up to twice its file's size, and a live run needs the rest. */
  private static final int HEAP_PER_LOG_BYTE = 5;

  private final Path folder;

  public SavedRun(Path folder) {
    this.folder = folder;
  }

  /** Whether a log is a run's folder or its samples, and that run's result says that it tripped. */
  public static boolean hasTripped(Path log) {
    return ResultFile.mayHaveTripped(log);
  }

  public Rig rig() {
    return Rig.read(folder, List.of());
  }

  /** Empty while the run is going, or if it was cut off. */
  public Optional<SavedResult> result() {
    return ResultFile.in(folder).map(SavedResult::new);
  }

  /** The readings, with the model of the result that its settings give. It reads the whole log. */
  public Traces traces() {
    return PairedRun.of(this).traces().get(0);
  }

  public String reportHtml() {
    return PairedRun.of(this).reportHtml();
  }

  /** Whether these folders' logs can be held in memory without starving a live run. */
  @Internal
  public static boolean fitInMemory(List<Path> folders) {
    long bytes =
        folders.stream()
            .flatMap(folder -> SampleFiles.in(folder).stream())
            .mapToLong(log -> log.toFile().length())
            .sum();
    return bytes <= Runtime.getRuntime().maxMemory() / HEAP_PER_LOG_BYTE;
  }

  /** The first releases did not record it; their simulated runs have a truth and no real heater. */
  @Internal
  public Optional<Boolean> simulated() {
    Optional<ResultFile> saved = ResultFile.beside(folder);
    if (saved.flatMap(one -> one.about().settingsSha256()).isPresent()) {
      return saved.get().about().simulated();
    }
    Rig rig = rig();
    return Optional.of(
        Drivers.simulated(rig)
            && Simulation.conductivity(rig, Simulation.ROOM_CELSIUS).isPresent());
  }

  /** How a run ended that has no result: when its last row was written. */
  @Internal
  public Result.Run cutShort() {
    return new Result.Run(
        String.valueOf(folder.getFileName()),
        folder.resolve(SampleFiles.SAMPLES).toFile().lastModified(),
        0,
        Result.Ending.STOPPED,
        Optional.of("The run was cut short. This result is from the samples that it left."));
  }

  @Internal
  public Path path() {
    return folder;
  }
}
