package io.lambdarig.protocol.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table of lines such as {@code ms:1200,T1:21.5}, which boards print for a serial plotter.
 * The labels become a header. A line with other labels stays text, so no value changes its column.
 */
final class LabelledRows implements Rows {
  private static final Pattern CELL = Pattern.compile("(\\p{L}[^:=]{0,39})[:=](.*)");

  /** For the stamp that a serial monitor puts before each line. */
  private static final String STAMP_LABEL = "Clock";

  private final Rows rows;
  private final List<String> labels;
  private @Nullable Row held;
  private boolean headed;

  LabelledRows(Rows rows, List<String> labels) {
    this.rows = rows;
    this.labels = labels;
  }

  /** The labels that most of these rows share; empty if there are not two such. */
  static List<String> usualLabels(Rows rows) {
    Map<List<String>, Integer> counts = new HashMap<>();
    int total = 0;
    try (rows) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        counts.merge(split(row, new ArrayList<>()), 1, Integer::sum);
        total++;
      }
    } catch (LogException pastALimit) {
      return List.of();
    }
    for (Map.Entry<List<String>, Integer> count : counts.entrySet()) {
      if (count.getKey().size() >= 2 && 2 * count.getValue() > total) {
        return count.getKey();
      }
    }
    return List.of();
  }

  /** Returns the labels and fills {@code values}; no labels if any cell lacks one. */
  private static List<String> split(Row row, List<String> values) {
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < row.width(); i++) {
      String cell = row.cell(i);
      Matcher parts = CELL.matcher(cell);
      if (i == 0 && Stamp.parse(cell) != null) {
        labels.add(STAMP_LABEL);
        values.add(cell);
      } else if (parts.matches()) {
        labels.add(Cells.trim(parts.group(1)));
        values.add(parts.group(2));
      } else if (!cell.isEmpty()) {
        return List.of();
      }
    }
    return labels;
  }

  @Override
  public @Nullable Row next() throws LogException {
    Row row = held;
    if (row != null) {
      held = null;
      return row;
    }
    row = rows.next();
    List<String> values = new ArrayList<>();
    if (row == null || !split(row, values).equals(labels)) {
      return row;
    }
    Row bare = new Row(row.line(), values, "");
    if (headed) {
      return bare;
    }
    headed = true;
    held = bare;
    return new Row(row.line() - 1, labels, String.join("  ", labels));
  }

  @Override
  public boolean endedMidLine() {
    return rows.endedMidLine();
  }

  @Override
  public void close() {
    rows.close();
  }
}
