package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Labels.Pair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table of lines such as {@code ms:1200,T1:21.5}, which boards print for a serial monitor.
 * The labels become a header. A line with other labels stays text, so no value changes its column.
 */
final class LabelledRows implements Rows {
  /**
   * What a file's lines hold.
   *
   * @param labels those that most lines share; empty if sensors take turns, each on its own line
   */
  record Habit(boolean stamped, List<String> labels) {
    /** From lines that were not cut at any delimiter; empty if most have no labels. */
    static Optional<Habit> of(List<String> lines) {
      Map<Habit, Integer> counts = new LinkedHashMap<>();
      int withNumbers = 0;
      for (String line : lines) {
        StampPrefix prefix = StampPrefix.of(line);
        String printed = prefix == null ? line : prefix.rest();
        withNumbers += printed.chars().anyMatch(Character::isDigit) ? 1 : 0;
        List<Pair> pairs = Labels.in(printed);
        if (!pairs.isEmpty()) {
          counts.merge(new Habit(prefix != null, labelsOf(pairs)), 1, Integer::sum);
        }
      }
      counts.values().removeIf(count -> count < Math.min(2, lines.size()));
      if (2 * counts.values().stream().mapToInt(Integer::intValue).sum() <= withNumbers) {
        return Optional.empty();
      }
      Habit usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
      List<String> names = usual.labels.stream().filter(label -> !label.isEmpty()).toList();
      boolean inTurns =
          counts.keySet().stream().anyMatch(other -> Collections.disjoint(other.labels, names))
              && (usual.labels.size() == 1
                  || usual.labels.stream().noneMatch(label -> Heading.of(label).namesTime()));
      return Optional.of(inTurns ? new Habit(usual.stamped, List.of()) : usual);
    }
  }

  /** For the stamp that a serial monitor puts before each line. */
  private static final String STAMP_LABEL = "Clock";

  private static final List<String> LONG_FORMAT = List.of("Sensor", "Value");

  private final Rows lines;
  private final Habit habit;
  private final Deque<Row> ready = new ArrayDeque<>();
  private boolean headed;

  /** Takes rows that still have their whole text. */
  LabelledRows(Rows lines, Habit habit) {
    this.lines = lines;
    this.habit = habit;
  }

  private static List<String> labelsOf(List<Pair> pairs) {
    return pairs.stream().map(Pair::label).toList();
  }

  @Override
  public @Nullable Row next() throws LogException {
    Row line = ready.isEmpty() ? lines.next() : null;
    if (line != null) {
      cut(line);
    }
    return ready.poll();
  }

  private void cut(Row line) {
    StampPrefix prefix = StampPrefix.of(line.text());
    List<Pair> pairs = Labels.in(prefix == null ? line.text() : prefix.rest());
    boolean inTurns = habit.labels().isEmpty();
    if (pairs.isEmpty()
        || habit.stamped() != (prefix != null)
        || !(inTurns || labelsOf(pairs).equals(habit.labels()))) {
      // The mark keeps even a line that is one number from being taken for a row.
      ready.add(new Row(line.line(), List.of(line.isBlank() ? "" : "# " + line.text()), ""));
      return;
    }
    if (!headed) {
      headed = true;
      add(line.line() - 1, STAMP_LABEL, inTurns ? LONG_FORMAT : habit.labels());
    }
    String stamp = prefix == null ? "" : prefix.stamp();
    if (!inTurns) {
      add(line.line(), stamp, pairs.stream().map(Pair::value).toList());
      return;
    }
    String sensor = "";
    for (Pair pair : pairs) {
      // A number without a label is named after the one before it: T, T', T''.
      sensor = pair.label().isEmpty() ? sensor + "'" : pair.label();
      add(line.line(), stamp, List.of(sensor, pair.value()));
    }
  }

  private void add(long line, String stamp, List<String> cells) {
    List<String> all = new ArrayList<>(habit.stamped() ? List.of(stamp) : List.of());
    all.addAll(cells);
    ready.add(new Row(line, all, ""));
  }

  @Override
  public boolean endedMidLine() {
    return lines.endedMidLine();
  }

  @Override
  public void close() {
    lines.close();
  }
}
