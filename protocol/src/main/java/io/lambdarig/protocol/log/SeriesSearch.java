package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Cells.Content;
import io.lambdarig.protocol.log.Column.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds out whether a table is in long format, with a row for each reading of each sensor. */
final class SeriesSearch {
  private static final Pattern NAMES_A_SENSOR =
      Pattern.compile(
          "(entity|sensor|channel|chan|ch|kanal|probe|field|topic|series|variable|metric"
              + "|thermocouple)(id|name|no|nr|num|number|label)?");

  /**
   * Headings that may stand over sensors' names, but also over a run's phases. Only the rows can
   * tell.
   */
  private static final Pattern MAY_NAME_A_SENSOR =
      Pattern.compile(
          "(parameter|quantity|measurement|tag|item|signal|address|rom|node|device|point)?"
              + "(id|name|no|nr|num|number|label)?");

  /** A reading may ripple with such a column, as if two sensors took turns. */
  private static final Pattern NAMES_A_SWITCH =
      Pattern.compile("(relay|relais|ssr|switch|heater|heating|pwm|duty|fan|valve)(state|on)?\\d*");

  /** Wider tables have a column for each sensor. */
  private static final int MOST_VALUE_COLUMNS = 12;

  private static final int MOST_TRIALS = 12;

  private final Sample sample;
  private final NumberStyles styles;
  private final List<Integer> channels = new ArrayList<>();
  private final List<Integer> values;
  private final boolean ownNames;
  private final List<Integer> plainlyNamed;

  /** The sets of columns that may name each row's sensor. */
  private final Set<List<Integer>> keySets = new LinkedHashSet<>();

  SeriesSearch(Sample sample, NumberStyles styles, Headings headings, Columns columns) {
    this.sample = sample;
    this.styles = styles;
    List<Integer> keys = new ArrayList<>();
    List<Integer> named = new ArrayList<>();
    for (Column column : columns.all()) {
      int index = column.index();
      String name = Heading.key(column.label());
      boolean byName =
          isNamed(column) || (!name.isEmpty() && MAY_NAME_A_SENSOR.matcher(name).matches());
      boolean free =
          (column.role() == Role.CHANNEL || column.role() == Role.OTHER)
              && !NAMES_A_SWITCH.matcher(name).matches();
      boolean reading = Series.namesReading(headings.get(index)) && hasNumbers(index);
      if (free && !reading && !headings.unitColumns().contains(index) && mayBeKey(column, byName)) {
        keys.add(index);
        named.addAll(byName ? List.of(index) : List.of());
      }
      if (Series.isShared(column, headings.get(index)) && hasNumbers(index)) {
        channels.add(index);
      }
    }
    if (keys.containsAll(channels) && !channels.isEmpty()) {
      keys.remove(channels.get(channels.size() - 1)); // Whole degrees look like channel numbers.
    }
    plainlyNamed = columns.all().stream().filter(SeriesSearch::isNamed).map(Column::index).toList();
    values = channels.stream().filter(index -> !keys.contains(index)).toList();
    ownNames =
        values.size() > 1
            && values.stream()
                .map(headings::get)
                .noneMatch(heading -> heading.name().isEmpty() || Series.namesReading(heading));
    if (values.isEmpty() || values.size() > MOST_VALUE_COLUMNS || keys.size() > MOST_TRIALS) {
      return;
    }
    keySets.add(named);
    keys.forEach(key -> keySets.add(List.of(key)));
    keySets.add(keys);
    keySets.remove(List.<Integer>of());
  }

  private Grouping trial(List<Integer> keys) {
    return new Grouping(
        keys,
        channels.stream().filter(index -> !keys.contains(index)).toList(),
        plainlyNamed,
        keys.stream().filter(sample::holdsNumbers).toList());
  }

  private boolean hasNumbers(int column) {
    return sample.count(column, Content.NUMBER) > 0;
  }

  private static boolean isNamed(Column column) {
    return NAMES_A_SENSOR.matcher(Heading.key(column.label())).matches();
  }

  /** Words, or a scanner's channel numbers. */
  private boolean mayBeKey(Column column, boolean byName) {
    int index = column.index();
    if (!sample.holdsNumbers(index)) {
      return !sample.holdsStamps(index) && 2 * sample.texts(index).size() > sample.rows().size();
    }
    double[] numbers = sample.numbers(index);
    // A scanner's numbers change in nearly every row, and each comes round again.
    boolean restless =
        Arrays.stream(Sample.steps(numbers)).filter(step -> step == 0).count()
                <= numbers.length / 10
            && 2 * Arrays.stream(numbers).distinct().count() <= numbers.length;
    return sample.isWhole(index)
        && !sample.isRising(index)
        && column.unit().isEmpty()
        && (byName || restless);
  }

  boolean isNeeded() {
    return !keySets.isEmpty();
  }

  /** Reads all the rows, since a file may list one sensor after the other. */
  Optional<Grouping> run(TimedRows rows) throws LogException {
    int main = values.get(0);
    Track whole = new Track();
    List<Grouping> trials = keySets.stream().map(this::trial).toList();
    try (rows) {
      for (Timed timed = rows.next(); timed != null; timed = rows.next()) {
        double value = styles.valueInAnyUnit(timed.row().cell(main), main);
        whole.add(timed, value);
        for (Grouping trial : trials) {
          trial.add(timed, value);
        }
        if (trials.stream().noneMatch(Grouping::isOpen)) {
          break;
        }
      }
    }
    return trials.stream()
        .filter(trial -> trial.explains(whole, values.size() == 1, ownNames))
        .min(Comparator.comparingInt(Grouping::disorder));
  }
}
