package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.BenchChecks;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.Rig;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A live run on the rig's instruments. */
@Command(
    name = "run",
    header = "Heat a specimen and measure λ(T) live.",
    description = {
      "",
      "Follows heater.schedule, samples as [run] says, publishes every sample and estimate, and"
          + " keeps them in a run folder. Ctrl-C switches the heater off and gives the result so"
          + " far. Instruments with no driver named are simulated.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig run examples/steel.toml --speed 10",
      "  lambdarig run bench.toml --set run.duration_s=600 --broker tcp://localhost:1883",
      "  lambdarig run bench.toml --wait --set mqtt.remote_start=true"
    })
public final class RunCommand extends LiveCommand {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rigFile = Path.of("");

  @Option(
      names = "--wait",
      description = "Check the instruments, then do one run for each start command, until Ctrl-C.")
  private boolean wait;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      converter = Speed.class,
      description = "Run a simulated rig N times faster than real time.")
  private @Nullable Double speed;

  @Override
  Job job() {
    rigOptions.alsoCheck(BenchChecks.ALL);
    Rig rig = rigOptions.read(rigFile);
    if (speed != null && speed != 1 && !Drivers.simulated(rig)) {
      throw new BadInput(
          "--speed is for simulated rigs, and "
              + rig.file()
              + " names a real heater. Leave it out.");
    }
    if (Drivers.simulated(rig)) {
      output.err().println("note: The specimen and its instruments are simulated.");
    }
    Precautions.checkUnits(rig)
        .forEach(slip -> output.err().println("note: " + Output.printable(slip)));
    Job job = Job.bench(rig, speed == null ? 1 : speed, wait ? Job.Mode.WAIT : Job.Mode.ONCE);
    if (job.durationSeconds().isEmpty() && rig.targetPrecision().isEmpty()) {
      output
          .err()
          .printf(
              Locale.ROOT,
              "note: Without run.duration_s the run goes on until it is stopped, and trips after"
                  + " %.0f s (limits.max_duration_s).%n",
              RunLimits.read(rig).maxSeconds());
    }
    return job;
  }
}
