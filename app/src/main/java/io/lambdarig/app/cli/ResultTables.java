package io.lambdarig.app.cli;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.derived.ResultKey;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A result's words and figures, rounded once for both the terminal and the report. */
public final class ResultTables {
  /** Goes before the curve of a result that is not usable. */
  public static final String DO_NOT_USE =
      "Do not use the figures below: they only show where the search stopped.";

  private static final int MOST_BUDGET_LINES = 7;

  private static final List<String> POWERS = List.of("", "·T", "·T²", "·T³");

  /** Cells under their headings. One without rows is not shown. */
  public record Table(List<String> headings, List<List<String>> rows) {}

  private ResultTables() {}

  /** λ(T) as an equation, unless it is a table. */
  public static Optional<String> equation(Conductivity found) {
    return found.curve() instanceof Polynomial polynomial
        ? Optional.of(
            "λ(T) = "
                + formula(polynomial, found)
                + "  W/(m·K)"
                + (polynomial.size() > 1 ? ", T in °C" : ""))
        : Optional.empty();
  }

  /** Where the curve holds. */
  public static String range(Conductivity found) {
    return (found.curve() instanceof Polynomial
            ? ""
            : "λ(T) is a table of " + found.curve().size() + " knots. ")
        + "It holds from "
        + celsius(found.range().minCelsius())
        + " to "
        + celsius(found.range().maxCelsius())
        + " °C.";
  }

  public static Table coefficients(Conductivity found) {
    boolean whole = !found.coefficientsU95().isEmpty();
    List<List<String>> terms = new ArrayList<>();
    for (int k = 0; found.curve() instanceof Polynomial && k < found.curve().size(); k++) {
      String name = "b" + (k + 1);
      double value = found.curve().coefficient(k);
      terms.add(
          whole
              ? List.of(
                  name,
                  Figures.plusMinus(value, found.coefficientsU95().get(k)),
                  Figures.significant(found.sigma(k), 2))
              : List.of(name, Figures.plusMinus(value, found.sigma(k))));
    }
    return new Table(
        whole
            ? List.of("Coefficient", "value ± U95", "σ of the fit")
            : List.of("Coefficient", "value ± σ"),
        terms);
  }

  /** Each property that follows from λ, such as the diffusivity, in one sentence. */
  public static List<String> derived(Estimate estimate) {
    return estimate.derived().stream()
        .flatMap(
            found ->
                ResultKey.propertyWith(found.key()).map(shown -> sentence(found, shown)).stream())
        .toList();
  }

  private static String sentence(Estimate.Derived found, ResultKey.Property shown) {
    String figures =
        Figures.plusMinus(shown.factor() * found.value(), shown.factor() * found.u95());
    return shown.label() + " at mid-range: " + figures + " " + shown.shownUnit() + " (U95).";
  }

  /** How well the runs of a joint fit agree, in one sentence. */
  public static Optional<String> repeatability(Estimate estimate) {
    return estimate
        .repeats()
        .filter(all -> all.repeatability().isPresent())
        .map(
            all ->
                "The runs repeat to "
                    + Figures.percent(all.repeatability().getAsDouble())
                    + ", as one standard deviation about the joint curve.");
  }

  /** What each run of a joint fit says alone. */
  public static Table runs(Estimate estimate) {
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.Run run : estimate.repeats().map(Estimate.Repeats::runs).orElse(List.of())) {
      rows.add(
          List.of(
              Integer.toString(rows.size() + 1),
              celsius(run.celsius()),
              run.wattsPerMK().isPresent()
                  ? Figures.significant(run.wattsPerMK().getAsDouble(), 4)
                  : "",
              departure(run),
              run.name()));
    }
    return new Table(List.of("Run", "T (°C)", "λ alone", "from the curve", "log"), rows);
  }

  private static String departure(Estimate.Run run) {
    if (run.departure().isEmpty()) {
      return "";
    }
    double share = run.departure().getAsDouble();
    return (share < 0 ? "-" : "+")
        + Figures.percent(Math.abs(share))
        + (run.disagrees() ? ", disagrees" : "");
  }

  public static Table curve(List<Conductivity.Point> points) {
    return new Table(
        List.of("T (°C)", "λ ± U95 (W/(m·K))", "U95/λ", "σ of the fit"),
        points.stream().map(ResultTables::row).toList());
  }

  public static Table also(Estimate estimate) {
    return new Table(
        List.of("Also estimated", "value ± σ"),
        estimate.also().stream()
            .filter(one -> !one.key().equals(Quantity.REFERENCE_TEMPERATURE.key()))
            .map(one -> List.of(one.key(), Figures.plusMinus(one.value(), one.sigma())))
            .toList());
  }

  public static Table budget(Estimate estimate) {
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.BudgetLine line : estimate.budget()) {
      rows.add(
          List.of(
              line.source(),
              line.stated().isPresent() ? Figures.significant(line.stated().getAsDouble(), 3) : "",
              Figures.percent(line.relative()),
              Math.round(100 * line.share()) + " %"));
    }
    return new Table(List.of("Uncertainty from", "stated σ", "σ/λ", "share of variance"), rows);
  }

  /** The budget for a terminal, with the smallest of a real bench's many lines as one. */
  public static Table shortBudget(Estimate estimate) {
    Table whole = budget(estimate);
    List<Estimate.BudgetLine> lines = estimate.budget();
    if (lines.size() <= MOST_BUDGET_LINES + 1) {
      return whole;
    }
    List<Estimate.BudgetLine> rest = lines.subList(MOST_BUDGET_LINES, lines.size());
    double relative =
        Math.sqrt(rest.stream().mapToDouble(line -> line.relative() * line.relative()).sum());
    double share = rest.stream().mapToDouble(Estimate.BudgetLine::share).sum();
    List<List<String>> rows = new ArrayList<>(whole.rows().subList(0, MOST_BUDGET_LINES));
    rows.add(
        List.of(
            rest.size() + " others",
            "",
            Figures.percent(relative),
            Math.round(100 * share) + " %"));
    return new Table(whole.headings(), rows);
  }

  public static Table sensors(Estimate estimate) {
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.SensorFit sensor : estimate.sensors()) {
      rows.add(
          List.of(
              sensor.name(),
              Figures.significant(sensor.rmsKelvin(), 3),
              Figures.significant(sensor.noiseKelvin(), 3),
              Integer.toString(sensor.spikes())));
    }
    return new Table(List.of("Sensor", "misfit rms (K)", "noise (K)", "spikes set aside"), rows);
  }

  /** What the error bars leave out, in one sentence. */
  public static Optional<String> takenAsExact(List<Estimate.Assumption> assumptions) {
    List<String> parts = assumptions.stream().map(Estimate.Assumption::what).toList();
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("Taken as exact: " + String.join("; ", parts) + ".");
  }

  /** How closely the model follows all the readings, in one sentence. */
  public static Optional<String> misfit(Estimate estimate) {
    if (estimate.rmsKelvin().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Misfit "
            + Figures.significant(estimate.rmsKelvin().getAsDouble(), 3)
            + " K rms over "
            + estimate.samples()
            + " samples, after "
            + estimate.iterations()
            + (estimate.iterations() == 1 ? " iteration." : " iterations."));
  }

  private static List<String> row(Conductivity.Point point) {
    return List.of(
        celsius(point.celsius()),
        Figures.plusMinus(point.wattsPerMK(), point.u95WattsPerMK()),
        point.wattsPerMK() > 0 ? Figures.percent(point.u95WattsPerMK() / point.wattsPerMK()) : "",
        Figures.significant(point.sigmaWattsPerMK(), 2));
  }

  /**
   * The coefficients are strongly correlated, so rounding each to its own σ would spoil the curve.
   * Each keeps the digits that reproduce λ as finely as the table shows it.
   */
  private static String formula(Polynomial polynomial, Conductivity found) {
    double farthest =
        Math.max(
            1,
            Math.max(Math.abs(found.range().minCelsius()), Math.abs(found.range().maxCelsius())));
    int place =
        found.points().stream()
            .mapToInt(point -> Figures.lastPlace(point.wattsPerMK(), point.sigmaWattsPerMK()))
            .min()
            .orElse(Figures.lastPlace(polynomial.coefficient(0), 0));
    StringBuilder formula = new StringBuilder();
    for (int k = 0; k < polynomial.size(); k++) {
      int termPlace = place - (int) Math.ceil(k * Math.log10(farthest));
      BigDecimal term = Figures.round(polynomial.coefficient(k), termPlace);
      if (k == 0) {
        formula.append(Figures.text(term));
      } else {
        formula.append(term.signum() < 0 ? " - " : " + ");
        formula.append(Figures.text(term.abs())).append(POWERS.get(k));
      }
    }
    return formula.toString();
  }

  /** To a tenth of a degree. */
  @Internal
  public static String celsius(double celsius) {
    return Figures.round(celsius, -1).stripTrailingZeros().toPlainString();
  }
}
