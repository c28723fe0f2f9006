package io.lambdarig.app.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.sim.specimen.Property;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A live run that needs no file and no set-up. */
@Command(
    name = "demo",
    header = "Watch λ(T) of a simulated steel plate take shape.",
    description = {
      "",
      "Heats a 50 mm plate for 100 simulated seconds and reads three noisy thermocouples. The"
          + " rig.toml in its run folder is a starting point for a rig of your own.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig demo",
      "  lambdarig demo --speed max --json",
      "  lambdarig demo --set limits.max_temperature_c=600"
    })
public final class DemoCommand extends LiveCommand {
  private static final String RIG = "demo.toml";

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      converter = Speed.class,
      description = "Run N times faster than real time. The default is 5.")
  private Double speed = 5.0;

  @Override
  Job job() {
    Rig rig = rigOptions.parse(Path.of(RIG), text());
    if (!Drivers.simulated(rig)) {
      throw rig.section("heater")
          .error("driver", "is real, and the demo only simulates. Use `lambdarig run RIG`.");
    }
    Job job = Job.bench(rig, speed, Job.Mode.ONCE);
    output
        .err()
        .println("Heating a simulated steel plate. The fit is not told the truth, which is");
    output.err().println(truth(rig));
    return job;
  }

  /** Someone at a terminal wants to look around; a script wants its result. */
  @Override
  boolean staysUnasked() {
    return !output.json() && Terminal.attached(1);
  }

  private static String truth(Rig rig) {
    Property conductivity = Simulation.of(rig).body().conductivity();
    return DoubleStream.of(100, 500, 1000)
        .mapToObj(at -> Figures.significant(conductivity.at(at), 4) + " at " + (int) at + " °C")
        .collect(Collectors.joining(", ", "λ in W/(m·K): ", "."));
  }

  /** The demo must work wherever it is tried. */
  @Override
  Path defaultRuns() {
    Path runs = super.defaultRuns();
    if (Files.isWritable(Files.exists(runs) ? runs : Path.of("."))) {
      return runs;
    }
    try {
      return Files.createTempDirectory("lambdarig-runs-");
    } catch (IOException e) {
      return runs; // Making the run folder will say what is wrong.
    }
  }

  private static String text() {
    try (InputStream in = Objects.requireNonNull(DemoCommand.class.getResourceAsStream(RIG))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
