package io.lambdarig.app.fit;

import io.lambdarig.app.cli.Output;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Identifies λ(T) from whole logs. */
@Command(
    name = "fit",
    header = "Find λ(T) from recorded logs or run folders.",
    description = {
      "",
      "Prints the verdict, the curve with its error bars and the range that it holds for. It"
          + " changes no file and opens no instrument.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig fit rig.toml log.csv",
      "  lambdarig fit rig.toml log.csv --json > result.json",
      "  lambdarig fit rig.toml log.csv --report report.html --csv lambda.csv",
      "  lambdarig fit rig.toml log.csv --comsol lambda.txt --ansys lambda.mac",
      "  lambdarig fit rig.toml run1.csv run2.csv run3.csv",
      "  lambdarig fit runs/FOLDER runs/OTHER",
      "  lambdarig fit runs/FOLDER --set identify.conductivity=linear"
    })
public final class FitCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "RIG",
      description = "The rig file, or a run folder for its own rig file.")
  private Path rigFile = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "LOG",
      description =
          "Logs or run folders, which give one λ(T) together. If all are run folders, RIG is the"
              + " first of them.")
  private List<Path> logs = new ArrayList<>();

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Override
  public Integer call() {
    rigOptions.alsoCheck(List.of(LogKeys::check));
    Rig rig = rigOptions.read(rigFile);
    reports.check();
    RunSet runs = RunSet.read("fit", rig, rigFile, logs, rigOptions, output.err());
    Fitted fitted = Fitted.of(rig, runs);
    int status = fitted.print(output.json(), output.out());
    reports.write(fitted, output.err());
    return status;
  }
}
