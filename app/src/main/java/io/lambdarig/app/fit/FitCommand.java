package io.lambdarig.app.fit;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Identifies λ(T) from a whole log. */
@Command(
    name = "fit",
    header = "Find λ(T) from a recorded log or a run folder.",
    description = {
      "",
      "Prints the verdict, the curve with its error bars and the range that it holds for. It"
          + " changes neither file and opens no instrument.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig fit rig.toml log.csv",
      "  lambdarig fit rig.toml log.csv --json > result.json",
      "  lambdarig fit rig.toml log.csv --report report.html --csv lambda.csv",
      "  lambdarig fit runs/FOLDER --set identify.conductivity=linear"
    })
public final class FitCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "RIG",
      description = "The rig file, or a run folder for its own rig file.")
  private Path rigFile = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "LOG",
      description = "The log, or a run folder. Leave it out if RIG is that folder.")
  private @Nullable Path log;

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Override
  public Integer call() {
    Rig rig = rigOptions.read(rigFile);
    if (log == null && !Files.isDirectory(rigFile)) {
      throw new BadInput("LOG is missing. Name it after the rig file: fit " + rigFile + " log.csv");
    }
    reports.check();
    Path source = log == null ? rigFile : log;
    Fitted fitted = Fitted.from(rig, source, output.err());
    int status = fitted.print(output.json(), output.out());
    reports.write(rig, source, fitted.recording(), fitted.estimate(), output.err());
    return status;
  }
}
