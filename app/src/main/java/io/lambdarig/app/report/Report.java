package io.lambdarig.app.report;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The printable account of one measurement of λ(T). */
public final class Report {
  private final Rig rig;
  private final Estimate estimate;
  private final Page page;

  /**
   * Begins a report.
   *
   * @param origin which readings it is of
   * @param fault why the run tripped
   */
  Report(Rig rig, String origin, Optional<String> fault, Estimate estimate) {
    this.rig = rig;
    this.estimate = estimate;
    page = new Page("Thermal conductivity: " + rig.id(), origin);
    fault.ifPresent(reason -> page.warning("The run tripped. " + reason));
  }

  /** The HTML for a fit. It bears no date, so the same files always give the same bytes. */
  public static String ofFit(Rig rig, Path log, Recording recording, Estimate estimate) {
    Run run = new Run(rig.slab(), recording, rig.identification().window());
    return ofFit(rig, List.of(log), List.of(run), estimate);
  }

  /** The same for one run from each log. */
  public static String ofFit(Rig rig, List<Path> logs, List<Run> runs, Estimate estimate) {
    List<String> names =
        logs.stream()
            .map(log -> String.valueOf(log.toAbsolutePath().normalize().getFileName()))
            .toList();
    List<Traces> traces = new ArrayList<>();
    for (Run run : runs) {
      traces.add(Traces.of(rig.identification(), run, traces.size(), estimate));
    }
    String origin = "Fitted to " + String.join(", ", names) + ".";
    return new Report(rig, origin, Optional.empty(), estimate.withRunsNamed(names)).html(traces);
  }

  String html(List<Traces> runs) {
    page.verdict(estimate.verdict().name().toLowerCase(Locale.ROOT), estimate.message());
    estimate.warnings().forEach(page::warning);
    estimate.conductivity().ifPresent(this::curve);
    if (estimate.repeats().isPresent()) {
      page.heading("Runs");
      ResultTables.repeatability(estimate).ifPresent(page::paragraph);
      table(ResultTables.runs(estimate));
    }
    budget();
    for (int run = 0; run < runs.size(); run++) {
      String of = runs.size() == 1 ? "" : " of run " + (run + 1);
      readings(new RunPlots(rig.slab().sensors(), runs.get(run)), of);
    }
    ResultTables.misfit(estimate).ifPresent(page::paragraph);
    table(ResultTables.sensors(estimate));
    return page.heading("Settings")
        .paragraph("The rig file as it was in effect, without credentials.")
        .listing(rig.toml())
        .html();
  }

  private void curve(Conductivity found) {
    if (ExitStatus.of(estimate.verdict()) != ExitStatus.OK) {
      page.warning(ResultTables.DO_NOT_USE);
    }
    page.heading("Conductivity");
    ResultTables.equation(found).ifPresent(page::formula);
    page.paragraph(
            ResultTables.range(found) + " " + String.join(" ", ResultTables.derived(estimate)))
        .plot(
            RunPlots.conductivity(found),
            "λ(T) where the readings support it, with its 95 % interval.")
        .plot(
            RunPlots.precision(found),
            "U95 is half the width of that interval, with all that the budget lists: the figure to"
                + " quote.");
    table(ResultTables.coefficients(found));
    table(ResultTables.also(estimate));
    page.heading("Table of λ");
    table(ResultTables.curve(found.points()));
    CurveCsv.of(estimate)
        .ifPresent(csv -> page.download("Save this table as CSV", rig.id() + "-lambda.csv", csv));
  }

  private void budget() {
    if (!estimate.budget().isEmpty()) {
      page.heading("Uncertainty budget")
          .paragraph(
              rig.identification().uncertainties().isEmpty() && !rig.identification().realBench()
                  ? "The rig file has no [uncertainty], so the interval covers the fit alone."
                      + " Errors in the flux, the heat capacity or the depths would add to it."
                  : "What each source gives λ, as a root mean square over the range.");
      table(ResultTables.budget(estimate));
    }
  }

  private void readings(RunPlots plots, String ofRun) {
    page.heading("Readings" + ofRun)
        .plot(plots.temperatures(), "Measured temperatures and, where there is a fit, its model.")
        .plot(plots.flux(), "The heater's flux, before its gain.");
    if (estimate.rmsKelvin().isPresent()) {
      page.heading("Residuals" + ofRun)
          .plot(
              plots.residuals(estimate),
              "A sound model leaves only noise. Spikes beyond "
                  + RunPlots.RESIDUAL_REACH
                  + " times the largest misfit are drawn at that limit.");
    }
  }

  private void table(ResultTables.Table table) {
    page.table(table.headings(), table.rows());
  }
}
