package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.check.BenchChecks;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The rig file of a command that drives a bench, and its speed, as a picocli mixin. */
final class BenchOptions {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rigFile = Path.of("");

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      converter = Speed.class,
      description = "Run a simulated rig N times faster than real time.")
  private @Nullable Double speed;

  /** Reads the rig file for the first time, and prints what there is to note. */
  RigFile open(RigOptions options, PrintWriter err) {
    options.alsoCheck(BenchChecks.ALL);
    Rig rig = options.read(rigFile);
    if (speed != null && speed != 1 && !Drivers.simulated(rig)) {
      throw new BadInput(
          "--speed is for simulated rigs, and "
              + rig.file()
              + " names a real heater. Leave it out.");
    }
    if (Drivers.simulated(rig)) {
      err.println("note: The specimen and its instruments are simulated.");
    }
    Precautions.checkUnits(rig).forEach(slip -> err.println("note: " + Output.printable(slip)));
    return new RigFile(rig, () -> options.readQuietly(rigFile), speed == null ? 1 : speed);
  }
}
