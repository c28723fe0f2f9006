package io.lambdarig.app.live;

import io.lambdarig.device.run.Station;
import io.lambdarig.solver.internal.Internal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The bench as an instrument that is run from the browser. */
@Command(
    name = "serve",
    header = "Run the bench all day from the browser.",
    description = {
      "",
      "Shows the temperatures, and heats only when a run is started. The page has a form for each"
          + " specimen, repeats, calibration, past runs and their certificates. A trip waits there"
          + " for a reset. The rig file is read again before each run.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig serve examples/practice.toml --speed 60",
      "  lambdarig serve bench.toml --http-host 0.0.0.0 --http-token-file token.txt"
    })
@Internal
public final class ServeCommand extends LiveCommand {
  @Mixin private BenchOptions bench = new BenchOptions();
  private @Nullable RigFile file;

  @Override
  Job job() {
    file = bench.open(rigOptions, output.err());
    return file.job(file.first(), Job.Mode.WAIT);
  }

  @Override
  Shift<?> shift(Station station, Order first, Terminal terminal, boolean hasPage) {
    return new AllDayShift(station, Objects.requireNonNull(file), first, hasPage);
  }
}
