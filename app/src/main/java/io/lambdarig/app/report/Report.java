package io.lambdarig.app.report;

import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.List;

/** The printable account of one measurement of λ(T): a certificate, then the details. */
public final class Report {
  private final Rig rig;
  private final Provenance provenance;
  private final Estimate estimate;
  private final Page page;

  /** Begins a report with its certificate. */
  Report(Rig rig, Provenance provenance, Estimate estimate) {
    this.rig = rig;
    this.provenance = provenance;
    this.estimate = estimate;
    page = Certificate.begin(rig, provenance, estimate);
  }

  /** The HTML for a fit. Its only date is the run's, so the same files give the same bytes. */
  public static String ofFit(Rig rig, Path log, Recording recording, Estimate estimate) {
    Run run = new Run(rig.slab(), recording, rig.identification().window());
    return ofFit(rig, List.of(log), List.of(run), estimate);
  }

  /** The same for one run from each log. */
  public static String ofFit(Rig rig, List<Path> logs, List<Run> runs, Estimate estimate) {
    List<String> names = logs.stream().map(Origins::name).toList();
    List<Traces> traces = Traces.ofEach(rig.identification(), runs, estimate);
    return new Report(rig, Origins.ofFit(rig, logs), estimate.withRunsNamed(names)).html(traces);
  }

  String html(List<Traces> runs) {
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
    table(PlainTables.sensors(estimate));
    return page.heading("Settings")
        .paragraph("The rig file as it was in effect, without credentials.")
        .listing(rig.toml())
        .html();
  }

  private void curve(Conductivity found) {
    page.heading("Conductivity");
    if (UsableCurve.of(estimate).isEmpty()) {
      page.warning(ResultTables.DO_NOT_USE);
    }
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
    table(PlainTables.also(estimate));
    page.heading("Table of λ");
    table(ResultTables.curve(found.points()));
    for (Export export : Export.values()) {
      String name = rig.id() + "-" + export.fileName();
      export
          .of(estimate, provenance)
          .ifPresent(text -> page.download("Save as " + export.label(), name, text));
    }
  }

  private void budget() {
    if (!estimate.budget().isEmpty()) {
      page.heading("Uncertainty budget")
          .paragraph(
              rig.identification().uncertainties().isEmpty() && !rig.identification().realBench()
                  ? "The rig file has no [uncertainty], so the interval covers the fit alone."
                      + " Errors in the flux, the heat capacity or the depths would add to it."
                  : "What each source gives λ, as a root mean square over the range.");
      table(PlainTables.budget(estimate));
      ResultTables.takenAsExact(estimate.takenAsExact()).ifPresent(page::paragraph);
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
