package io.lambdarig.app.internal.runs;

import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.message.internal.About;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the logs of a fit tell of where they came from. */
public final class Origins {
  private Origins() {}

  /** Whether {@code simulate} wrote this log, or it is the folder or samples of a simulated run. */
  public static boolean isSimulated(Path log) {
    return SimulatedMark.isOn(Files.isDirectory(log) ? log.resolve(SampleFiles.SAMPLES) : log)
        || ResultFile.beside(log)
            .filter(saved -> saved.number("simulated").orElse(0) == 1)
            .isPresent();
  }

  /** The rig file's labels. One simulated log makes the whole result simulated. */
  public static About about(Rig rig, List<Path> logs) {
    About labels = Labels.about(rig);
    return logs.stream().anyMatch(Origins::isSimulated)
        ? labels.withSimulated(Optional.of(true))
        : labels;
  }

  /** It depends on the files alone, so the same files always give the same report. */
  public static Provenance ofFit(Rig rig, List<Path> logs) {
    List<Instant> ends = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Path log : logs) {
      Optional<ResultFile> saved = ResultFile.beside(log);
      OptionalDouble millis = saved.map(one -> one.number("ts")).orElse(OptionalDouble.empty());
      millis.ifPresent(ts -> ends.add(Instant.ofEpochMilli((long) ts)));
      saved
          .flatMap(ResultFile::trip)
          .ifPresent(reason -> faults.add(logs.size() == 1 ? reason : name(log) + ": " + reason));
    }
    return new Provenance(
        "Fitted to " + String.join(", ", logs.stream().map(Origins::name).toList()) + ".",
        about(rig, logs),
        ends.size() == logs.size() ? ends.stream().max(Instant::compareTo) : Optional.empty(),
        faults.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", faults)),
        List.of());
  }

  /** A log's name without its folders, which mean nothing to a report's reader. */
  public static String name(Path log) {
    return String.valueOf(log.toAbsolutePath().normalize().getFileName());
  }
}
