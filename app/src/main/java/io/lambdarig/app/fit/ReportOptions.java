package io.lambdarig.app.fit;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.report.Export;
import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.report.PairedRun;
import io.lambdarig.app.report.Report;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.solver.result.Estimate;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --report} and the exports, as a picocli mixin. It stands outside the report package, so
 * that a command given none of them does not load that.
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

  @Option(
      names = "--comsol",
      paramLabel = "FILE.txt",
      description = "Also write λ(T) for a COMSOL interpolation function, against kelvin.")
  private @Nullable Path comsol;

  @Option(
      names = "--ansys",
      paramLabel = "FILE.mac",
      description = "Also write λ(T) as ANSYS MPTEMP and MPDATA commands, against °C.")
  private @Nullable Path ansys;

  /** Refuses a file that could not be written, so that no run or fit is wasted. */
  public void check() {
    Map<Path, String> optionsByPlace = new HashMap<>();
    if (report != null) {
      OutputFile.report(report);
      claim(report, "--report", optionsByPlace);
    }
    exports()
        .forEach(
            (export, file) -> {
              export.file(file);
              claim(file, export.option(), optionsByPlace);
            });
  }

  /**
   * Writes the files of a live run, from its folder. The measurement is safe there, so a failure
   * neither hides how the run ended nor stops the next one.
   */
  public void write(Path runFolder, Estimate estimate, PrintWriter err) {
    try {
      write(
          () -> new SavedRun(runFolder).reportHtml(),
          () -> PairedRun.of(new SavedRun(runFolder)).provenance(),
          estimate,
          err);
    } catch (BadInput e) {
      String remedy = " `lambdarig fit " + runFolder + "` takes the same options.";
      err.println(Output.printable("warning: " + e.getMessage() + remedy));
    }
  }

  void write(Fitted fitted, PrintWriter err) {
    RunSet set = fitted.runs();
    write(
        () -> Report.ofFit(fitted.rig(), set.logs(), set.runs(), fitted.estimate()),
        () -> Origins.ofFit(fitted.rig(), set.logs()),
        fitted.estimate(),
        err);
  }

  private void write(
      Supplier<String> html, Supplier<Provenance> provenance, Estimate estimate, PrintWriter err) {
    if (report != null) {
      OutputFile.report(report).write(html.get());
      err.println(Output.printable("Report: " + report));
    }
    exports()
        .forEach(
            (export, file) -> {
              Optional<String> text = export.of(estimate, provenance.get());
              text.ifPresent(whole -> export.file(file).write(whole));
              err.println(
                  Output.printable(
                      text.isPresent()
                          ? "λ(T) as " + export.label() + ": " + file
                          : "note: " + file + " was not written: no curve is usable."));
            });
  }

  private Map<Export, Path> exports() {
    Map<Export, Path> files = new LinkedHashMap<>();
    if (csv != null) {
      files.put(Export.CSV, csv);
    }
    if (comsol != null) {
      files.put(Export.COMSOL, comsol);
    }
    if (ansys != null) {
      files.put(Export.ANSYS, ansys);
    }
    return files;
  }

  private static void claim(Path file, String option, Map<Path, String> optionsByPlace) {
    String other = optionsByPlace.put(file.toAbsolutePath().normalize(), option);
    if (other != null) {
      throw new BadInput(
          other + " and " + option + " both name " + file + ". Give each a file of its own.");
    }
  }
}
