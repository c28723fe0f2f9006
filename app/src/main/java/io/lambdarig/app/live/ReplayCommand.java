package io.lambdarig.app.live;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Feeds a recorded log through the live path. */
@Command(
    name = "replay",
    header = "Play a recorded log as if it were live.",
    description = {
      "",
      "Publishes every sample and estimate, writes a run folder, and ends on the answer that fit"
          + " gives. No instrument is opened and no interlock applies.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig replay rig.toml log.csv --speed 20",
      "  lambdarig replay runs/FOLDER --speed 20",
      "  lambdarig replay rig.toml log.csv --speed max --broker tcp://localhost:1883"
    })
public final class ReplayCommand extends LiveCommand {
  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file, or a run folder.")
  private Path rigFile = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "LOG",
      description = "The log, or a run folder. Leave it out if RIG is that folder.")
  private @Nullable Path logFile;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      converter = Speed.class,
      description = "Play N times faster than it was recorded. The default is 1.")
  private Double speed = 1.0;

  @Override
  Job job() {
    rigOptions.alsoCheck(List.of(LogKeys::check));
    Rig rig = rigOptions.read(rigFile);
    if (logFile == null && !Files.isDirectory(rigFile)) {
      throw new BadInput(
          "LOG is missing. Name it after the rig file: replay " + rigFile + " log.csv");
    }
    Path path = logFile == null ? rigFile : logFile;
    try {
      List<String> assumptions = new ArrayList<>();
      Recording log =
          Recordings.read(
              rig, path, note -> output.err().println("note: " + note), assumptions::add);
      return Job.replay(rig, log, assumptions, Origins.isSimulated(path), speed);
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }
}
