package io.lambdarig.app.cli;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A result as a person reads it in a terminal. */
public final class ResultText {
  private static final int WIDTH = 80;
  private static final List<String> POWERS = List.of("", "·T", "·T²");

  private final StringBuilder text = new StringBuilder();

  private ResultText() {}

  /** The whole result, ending in a line end. */
  public static String of(Estimate estimate) {
    ResultText result = new ResultText();
    result.paragraph("Verdict: " + estimate.verdict().name().toLowerCase(Locale.ROOT));
    result.paragraph(estimate.message());
    estimate.warnings().forEach(warning -> result.paragraph("Warning: " + warning));
    estimate.conductivity().ifPresent(found -> result.curve(found, estimate.verdict()));
    result.also(estimate.also());
    result.budget(estimate.budget());
    result.sensors(estimate);
    return Output.printable(result.text.toString());
  }

  private void curve(Conductivity found, Verdict verdict) {
    String range =
        celsius(found.range().minCelsius()) + " to " + celsius(found.range().maxCelsius()) + " °C";
    text.append('\n');
    if (ExitStatus.of(verdict) != ExitStatus.OK) {
      paragraph("Do not use the figures below: they only show where the search stopped.");
    }
    if (found.curve() instanceof Polynomial polynomial) {
      text.append("λ(T) = ").append(formula(polynomial, found)).append("  W/(m·K)");
      text.append(polynomial.size() > 1 ? ", T in °C\n" : "\n");
      paragraph("It holds from " + range + ".");
      List<List<String>> terms = new ArrayList<>();
      for (int k = 0; k < polynomial.size(); k++) {
        terms.add(
            List.of("b" + (k + 1), Figures.plusMinus(polynomial.coefficient(k), found.sigma(k))));
      }
      table(List.of("Coefficient", "value ± σ"), terms);
    } else {
      paragraph(
          "λ(T) is a table of " + found.curve().size() + " knots. It holds from " + range + ".");
    }
    table(
        List.of("T (°C)", "λ ± U95 (W/(m·K))", "U95/λ", "σ of the fit"),
        found.points().stream().map(ResultText::row).toList());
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

  private void also(List<Estimate.Measured> also) {
    table(
        List.of("Also estimated", "value ± σ"),
        also.stream()
            .map(one -> List.of(one.key(), Figures.plusMinus(one.value(), one.sigma())))
            .toList());
  }

  private void budget(List<Estimate.BudgetLine> budget) {
    if (budget.size() < 2) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.BudgetLine line : budget) {
      rows.add(
          List.of(
              line.source(),
              line.stated().isPresent() ? Figures.significant(line.stated().getAsDouble(), 3) : "",
              Figures.percent(line.relative()),
              Math.round(100 * line.share()) + " %"));
    }
    table(List.of("Uncertainty from", "stated σ", "σ/λ", "share of variance"), rows);
  }

  private void sensors(Estimate estimate) {
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.SensorFit sensor : estimate.sensors()) {
      rows.add(
          List.of(
              sensor.name(),
              Figures.significant(sensor.rmsKelvin(), 3),
              Figures.significant(sensor.noiseKelvin(), 3),
              Integer.toString(sensor.spikes())));
    }
    table(List.of("Sensor", "misfit rms (K)", "noise (K)", "spikes set aside"), rows);
    if (estimate.rmsKelvin().isPresent()) {
      text.append('\n');
      paragraph(
          "Misfit "
              + Figures.significant(estimate.rmsKelvin().getAsDouble(), 3)
              + " K rms over "
              + estimate.samples()
              + " samples, after "
              + estimate.iterations()
              + (estimate.iterations() == 1 ? " iteration." : " iterations."));
    }
  }

  private static String celsius(double celsius) {
    return Figures.round(celsius, -1).stripTrailingZeros().toPlainString();
  }

  private void paragraph(String words) {
    int lineStart = text.length();
    for (String word : words.split(" ", -1)) {
      if (text.length() > lineStart) {
        boolean fits = text.length() - lineStart + 1 + word.length() <= WIDTH;
        text.append(fits ? ' ' : '\n');
        lineStart = fits ? lineStart : text.length();
      }
      text.append(word);
    }
    text.append('\n');
  }

  /** Columns under their headings, after an empty line; nothing if there are no rows. */
  private void table(List<String> headings, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> all = new ArrayList<>(List.of(headings));
    all.addAll(rows);
    int[] widths = new int[headings.size()];
    for (List<String> row : all) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    text.append('\n');
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder("  ");
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        line.append(cell).append(" ".repeat(widths[column] - cell.length() + 3));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
  }
}
