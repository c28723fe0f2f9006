package io.lambdarig.app.report;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.internal.Internal;
import io.lambdarig.protocol.message.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A run folder, read for show. Whatever is wrong with its files is a {@link BadInput}. */
public final class SavedRun {
  private static final String SAMPLES = "samples.csv";
  private static final Pattern LOG_NAME = Pattern.compile("samples(-\\d+)?\\.csv");

  /** A log in memory takes up to twice its file's size, and a live run needs the rest. */
  private static final int HEAP_PER_LOG_BYTE = 5;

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
    return holding(log).soundResult();
  }

  private static SavedRun holding(Path log) {
    return new SavedRun(
        isLogName(String.valueOf(log.getFileName())) ? log.resolveSibling("") : log);
  }

  public Rig rig() {
    return Rig.read(folder, List.of());
  }

  /** Empty while the run is going, or if it was cut off. */
  public Optional<SavedResult> result() {
    Path file = folder.resolve("result.json");
    return Files.exists(file) ? Optional.of(new SavedResult(file)) : Optional.empty();
  }

  /** The same, but empty if it is damaged. */
  @Internal
  public Optional<SavedResult> soundResult() {
    try {
      return result();
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }

  /** The readings, with the model of the result that its settings give. It reads the whole log. */
  public Traces traces() {
    return PairedRun.of(this).traces().get(0);
  }

  public String reportHtml() {
    return PairedRun.of(this).reportHtml();
  }

  /** Its samples: one file, or one for each run of a joint result. None if it is no run folder. */
  @Internal
  public List<Path> logs() {
    if (Files.exists(folder.resolve(SAMPLES))) {
      return List.of(folder.resolve(SAMPLES));
    }
    return IntStream.iterate(0, index -> index + 1)
        .mapToObj(index -> folder.resolve(logName(index, 2)))
        .takeWhile(Files::exists)
        .toList();
  }

  /** The name of the log with this index, in a folder that has so many. */
  @Internal
  public static String logName(int index, int count) {
    return count == 1 ? SAMPLES : "samples-" + (index + 1) + ".csv";
  }

  @Internal
  public static boolean isLogName(String name) {
    return LOG_NAME.matcher(name).matches();
  }

  /** Whether these folders' logs can be held in memory without starving a live run. */
  @Internal
  public static boolean fitInMemory(List<Path> folders) {
    long bytes =
        folders.stream()
            .flatMap(folder -> new SavedRun(folder).logs().stream())
            .mapToLong(log -> log.toFile().length())
            .sum();
    return bytes <= Runtime.getRuntime().maxMemory() / HEAP_PER_LOG_BYTE;
  }

  /** The first releases did not record it; their simulated runs have a truth and no real heater. */
  @Internal
  public Optional<Boolean> simulated() {
    Optional<SavedResult> saved = soundResult();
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
        folder.resolve(SAMPLES).toFile().lastModified(),
        0,
        Result.Ending.STOPPED,
        Optional.of("The run was cut short. This result is from the samples that it left."));
  }

  Path path() {
    return folder;
  }
}
