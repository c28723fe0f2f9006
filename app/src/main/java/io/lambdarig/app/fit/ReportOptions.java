package io.lambdarig.app.fit;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.fit.internal.RunSet;
import io.lambdarig.app.report.CurveCsv;
import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.report.Report;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.solver.result.Estimate;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --report} and {@code --csv}, as a picocli mixin. It stands outside the report package, so
 * that a command given neither loads none of that.
 */
public final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a printable report: plots, tables and settings in one file.")
  private @Nullable Path report;

  @Option(
      names = "--csv",
      paramLabel = "FILE.csv",
      description = "Also write λ(T) as a table, for a simulation package or a spreadsheet.")
  private @Nullable Path csv;

  /** Refuses a file that could not be written, so that no run or fit is wasted. */
  public void check() {
    if (report != null) {
      OutputFile.report(report);
    }
    if (csv != null) {
      CurveCsv.file(csv);
    }
    if (report != null && csv != null && place(report).equals(place(csv))) {
      throw new BadInput("--report and --csv both name " + csv + ". Give each a file of its own.");
    }
  }

  /**
   * Writes the files of a live run, from its folder. The measurement is safe there, so a failure
   * neither hides how the run ended nor stops the next one.
   */
  public void write(Path runFolder, Estimate estimate, PrintWriter err) {
    try {
      write(() -> new SavedRun(runFolder).reportHtml(), estimate, err);
    } catch (BadInput e) {
      String remedy = " `lambdarig fit " + runFolder + "` takes --report and --csv too.";
      err.println(Output.printable("warning: " + e.getMessage() + remedy));
    }
  }

  void write(Fitted fitted, PrintWriter err) {
    RunSet set = fitted.runs();
    write(
        () -> Report.ofFit(fitted.rig(), set.logs(), set.runs(), fitted.estimate()),
        fitted.estimate(),
        err);
  }

  private void write(Supplier<String> html, Estimate estimate, PrintWriter err) {
    if (report != null) {
      OutputFile.report(report).write(html.get());
      err.println(Output.printable("Report: " + report));
    }
    if (csv != null) {
      Optional<String> table = CurveCsv.of(estimate);
      if (table.isPresent()) {
        CurveCsv.file(csv).write(table.get());
        err.println(Output.printable("λ(T) as CSV: " + csv));
      } else {
        err.println(Output.printable("note: " + csv + " was not written: no curve is usable."));
      }
    }
  }

  private static Path place(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
