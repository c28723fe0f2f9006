package io.lambdarig.app.simulate;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.message.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the log that a rig would record from its simulated specimen. */
@Command(
    name = "simulate",
    header = "Write a synthetic log.",
    description = {
      "",
      "Heats the specimen of [simulator] by heater.schedule and samples it as [run] says, with"
          + " seeded noise. A file at LOG that simulate did not write is kept as LOG.1.bak.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig simulate examples/steel.toml --out log.csv",
      "  lambdarig simulate examples/steel.toml --out exact.csv --set simulator.noise_k=0",
      "  lambdarig simulate examples/steel.toml --out weak.csv --set simulator.heater.gain=0.9"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rigFile = Path.of("");

  @Option(names = "--out", required = true, paramLabel = "LOG", description = "The CSV to write.")
  private Path log = Path.of("");

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Rig rig = rigOptions.read(rigFile);
    SyntheticLog synthetic = new SyntheticLog(rig);
    noteIfLiveOnly(rig.section("run"), "target_precision");
    noteIfLiveOnly(rig.section("simulator"), "fault");
    SyntheticLog.Summary summary;
    try {
      if (Files.isDirectory(log) || (Files.exists(log) && Files.isSameFile(log, rig.file()))) {
        throw new BadInput(
            "--out " + log + " is a folder or the rig file. Name a new file, such as log.csv.");
      }
      try (Replacement replacement = new Replacement(log)) {
        summary = synthetic.write(replacement.draft());
        replacement
            .commit()
            .ifPresent(
                kept -> output.err().println("note: The earlier " + log + " is now " + kept));
      }
    } catch (IOException e) {
      throw BadInput.file("write the log", log, e);
    }
    report(summary);
    return ExitStatus.OK;
  }

  private void report(SyntheticLog.Summary summary) {
    if (output.json()) {
      output
          .out()
          .print(
              JsonWriter.indented(
                  json ->
                      json.integer("rows", summary.rows())
                          .number("duration_s", summary.durationSeconds())
                          .number("t_max_c", summary.hottestCelsius())));
    } else {
      output
          .err()
          .println(
              "Wrote "
                  + log
                  + ": "
                  + summary.rows()
                  + " rows over "
                  + Figures.significant(summary.durationSeconds(), 7)
                  + " s. The hottest reading is "
                  + Figures.significant(summary.hottestCelsius(), 4)
                  + " °C.");
    }
  }

  private void noteIfLiveOnly(Section table, String key) {
    if (table.has(key)) {
      String note = table.describe(key, "is ignored by simulate; `lambdarig run` follows it.");
      output.err().println("note: " + Output.printable(note));
    }
  }
}
