package io.lambdarig.app.live;

import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.rig.Rig;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
  @Mixin private BenchOptions bench = new BenchOptions();

  @Option(
      names = "--wait",
      description = "Check the instruments, then do one run for each start command, until Ctrl-C.")
  private boolean wait;

  private @Nullable RigFile file;

  @Override
  Job job() {
    file = bench.open(rigOptions, output.err());
    Rig rig = file.first();
    Job job = file.job(rig, wait ? Job.Mode.WAIT : Job.Mode.ONCE);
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

  @Override
  Job nextJob(Job first) {
    RigFile again = Objects.requireNonNull(file);
    return again.job(again.read(), first.mode());
  }
}
