package io.lambdarig.app.plan;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.solver.plan.Prediction;
import io.lambdarig.solver.plan.Suggestion;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plan as a person reads it: the rig as written beside the suggestion. */
final class PlanText {
  private record Column(String heading, String flux, List<Double> depths, Prediction prediction) {}

  private final Plan plan;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  private PlanText(Plan plan) {
    this.plan = plan;
    List<Double> depths = plan.rig.slab().sensors().stream().map(s -> s.depthMetres()).toList();
    String kind = plan.rig.heatsAutomatically() ? "auto, up to " : "up to ";
    plan.asWritten.ifPresent(
        run ->
            columns.add(
                new Column("As written", kind + figure(run.peakWattsPerM2()), depths, run)));
    plan.suggestion.ifPresent(this::addColumn);
  }

  static String of(Plan plan) {
    return new PlanText(plan).text();
  }

  /** Whether the unknowns can be told apart, and if not, what to change. */
  static String outlook(Estimate estimate) {
    return estimate.verdict() == Verdict.OK
        ? "The unknowns can be told apart."
        : estimate.message();
  }

  private void addColumn(Suggestion run) {
    columns.add(
        new Column("Suggested", figure(run.wattsPerM2()), run.depthsMetres(), run.prediction()));
  }

  private String text() {
    ResultText text = new ResultText();
    plan.asWritten
        .map(Prediction::estimate)
        .ifPresent(
            estimate -> {
              text.paragraph(
                  "Expected verdict: " + estimate.verdict().name().toLowerCase(Locale.ROOT));
              text.paragraph(outlook(estimate));
              estimate.warnings().forEach(warning -> text.paragraph("Warning: " + warning));
            });
    plan.warnings.forEach(warning -> text.paragraph("Warning: " + warning));
    text.paragraph("Assumed: " + String.join("; ", plan.assumptions) + ".");
    if (plan.suggestion.isEmpty()) {
      text.paragraph(
          "No constant flux is suggested: none gives a curve within the limits, with these"
              + " unknowns and this many sensors.");
    }
    if (plan.beatsTheSuggestion()) {
      text.paragraph("Keep the rig as written: no constant flux tried gives as narrow a band.");
    } else if (plan.knowsLambdaBetter()) {
      text.paragraph(
          "The suggestion reads further, but its band is wider. If the range read is enough for"
              + " you, keep the rig as written.");
    }
    text.table(comparison());
    plan.asWritten
        .map(Prediction::estimate)
        .ifPresent(
            estimate -> {
              estimate
                  .conductivity()
                  .ifPresent(found -> text.table(ResultTables.curve(ResultText.fewPoints(found))));
              text.table(ResultTables.also(estimate));
              if (estimate.budget().size() > 1) {
                text.table(ResultTables.shortBudget(estimate));
              }
            });
    return text.toString();
  }

  private ResultTables.Table comparison() {
    row("Flux (W/m²)", Column::flux);
    row("Duration (s)", column -> figure(column.prediction.seconds()));
    row(
        "Depths (mm)",
        column ->
            IntStream.range(0, column.depths.size())
                .mapToObj(k -> place(plan.rig.slab().sensors().get(k), column.depths.get(k)))
                .collect(Collectors.joining(", ")));
    row("Peak of the face (°C)", column -> figure(column.prediction.peakCelsius()));
    row("Range read (°C)", column -> range(column.prediction.estimate()));
    row(
        "Worst σ/λ",
        column -> percent(plan.worstShare(column.prediction, Conductivity.Point::sigmaWattsPerMK)));
    row(
        "Worst U95/λ",
        column -> percent(plan.worstShare(column.prediction, Conductivity.Point::u95WattsPerMK)));
    if (plan.rig.targetPrecision().isPresent()) {
      row("Target reached", column -> column.prediction.reachesGoal() ? "yes" : "no");
    }
    List<String> headings = new ArrayList<>(List.of(""));
    columns.forEach(column -> headings.add(column.heading));
    return new ResultTables.Table(headings, columns.isEmpty() ? List.of() : rows);
  }

  private void row(String label, Function<Column, String> cell) {
    List<String> row = new ArrayList<>(List.of(label));
    columns.forEach(column -> row.add(cell.apply(column)));
    rows.add(row);
  }

  private static String place(Sensor sensor, double depthMetres) {
    return switch (sensor.place()) {
      case AIR -> "air";
      case HEATER -> "heater";
      case SPECIMEN -> figure(1000 * depthMetres);
    };
  }

  private static String range(Estimate estimate) {
    return estimate
        .conductivity()
        .map(
            found ->
                figure(found.range().minCelsius()) + " to " + figure(found.range().maxCelsius()))
        .orElse("none");
  }

  private static String percent(OptionalDouble share) {
    return share.isPresent() && Double.isFinite(share.getAsDouble())
        ? Figures.percent(share.getAsDouble())
        : "unknown";
  }

  private static String figure(double value) {
    return Figures.significant(value, 4);
  }
}
