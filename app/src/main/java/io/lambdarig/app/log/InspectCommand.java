package io.lambdarig.app.log;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code inspect LOG}. */
@Command(
    name = "inspect",
    header = "Show how a log is read.",
    description =
        "Reads a log as fit and replay do, and shows its format, its times and each channel."
            + " Where the file is ambiguous, --set log.KEY=VALUE settles it; the same key then goes"
            + " under [log] in the rig file.",
    footer = {
      "",
      "Examples:",
      "  lambdarig inspect export.xlsx",
      "  lambdarig inspect logger.csv --set log.date_order=dmy --json"
    })
public final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "LOG", description = "A text or .xlsx log, or a run folder.")
  private Path log = Path.of("");

  @Mixin private RigOptions overrides = new RigOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Section top = overrides.withoutFile();
    for (String key : top.keys()) {
      if (!key.equals("log")) {
        throw top.error(key, "has no effect on inspect. Set only the keys of [log].");
      }
    }
    try (LogReader reader = LogPath.of(log).open(top.section("log"))) {
      Inspection inspection = new Inspection(reader);
      output.out().print(output.json() ? inspection.json() : Output.printable(inspection.text()));
      output.out().flush();
      for (String note : inspection.notes()) {
        output.err().println("note: " + Output.printable(note));
      }
      return ExitStatus.OK;
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }
}
