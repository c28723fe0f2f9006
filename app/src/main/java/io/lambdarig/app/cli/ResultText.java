package io.lambdarig.app.cli;

import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A result as a person reads it in a terminal. */
public final class ResultText {
  private static final int WIDTH = 80;
  private static final int MOST_STEPS = 11;

  private final StringBuilder text = new StringBuilder();

  /** An empty text, for a result of another shape. */
  public ResultText() {}

  @Override
  public String toString() {
    return Output.printable(text.toString());
  }

  /** The whole result, ending in a line end. */
  public static String of(Estimate estimate) {
    ResultText result = new ResultText();
    result.paragraph("Verdict: " + estimate.verdict().name().toLowerCase(Locale.ROOT));
    result.paragraph(estimate.message());
    estimate.warnings().forEach(warning -> result.paragraph("Warning: " + warning));
    estimate.conductivity().ifPresent(found -> result.curve(found, estimate));
    result.table(ResultTables.runs(estimate));
    ResultTables.repeatability(estimate).ifPresent(result::paragraph);
    result.table(ResultTables.also(estimate));
    if (estimate.budget().size() > 1) {
      result.table(ResultTables.shortBudget(estimate));
    }
    ResultTables.takenAsExact(estimate.takenAsExact()).ifPresent(result::apart);
    result.table(ResultTables.sensors(estimate));
    ResultTables.misfit(estimate).ifPresent(result::apart);
    return result.toString();
  }

  /** The same, with a last line if its readings were simulated. */
  @Internal
  public static String of(Estimate estimate, About about) {
    return about.simulated().orElse(false)
        ? of(estimate) + "Simulated: these readings were computed, not measured.\n"
        : of(estimate);
  }

  private void apart(String words) {
    text.append('\n');
    paragraph(words);
  }

  private void curve(Conductivity found, Estimate estimate) {
    text.append('\n');
    if (ExitStatus.of(estimate.verdict()) != ExitStatus.OK) {
      paragraph(ResultTables.DO_NOT_USE);
    }
    ResultTables.equation(found).ifPresent(this::line);
    paragraph(ResultTables.range(found));
    ResultTables.derived(estimate).forEach(this::paragraph);
    table(ResultTables.coefficients(found));
    table(ResultTables.curve(fewPoints(found)));
  }

  /** The ends and the roundest temperatures between them, so that the verdict stays on screen. */
  public static List<Conductivity.Point> fewPoints(Conductivity found) {
    double span = found.range().spanKelvin();
    double decade = Math.pow(10, Math.floor(Math.log10(span / MOST_STEPS)));
    double least = span / MOST_STEPS / decade;
    double step = decade * (least <= 2 ? 2 : least <= 5 ? 5 : 10);
    List<Conductivity.Point> few = new ArrayList<>();
    for (Conductivity.Point point : found.points()) {
      double fromEnd =
          Math.min(
              point.celsius() - found.range().minCelsius(),
              found.range().maxCelsius() - point.celsius());
      boolean round = Math.abs(Math.IEEEremainder(point.celsius(), step)) < 1e-6 * step;
      if (fromEnd <= 0 || (round && fromEnd > step / 10 && found.curve().size() > 1)) {
        few.add(point);
      }
    }
    return few;
  }

  /** As it is, however long. */
  public void line(String words) {
    text.append(words).append('\n');
  }

  /** Wrapped to the terminal's width. */
  public void paragraph(String words) {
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
  public void table(ResultTables.Table table) {
    if (table.rows().isEmpty()) {
      return;
    }
    List<List<String>> all = new ArrayList<>(List.of(table.headings()));
    all.addAll(table.rows());
    int[] widths = new int[table.headings().size()];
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
