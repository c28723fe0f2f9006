package io.lambdarig.device.serial;

import io.lambdarig.device.Reading;
import io.lambdarig.device.serial.LineLabels.Value;
import io.lambdarig.device.serial.internal.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Works out from a board's first lines where its readings are, or why that cannot be told. */
final class LineSurvey {
  /**
   * What was found.
   *
   * @param intervalNanos the time between two readings of the slowest sensor
   * @param routine the shapes of the lines that come between readings as a matter of course
   */
  record Found(LineLayout layout, long intervalNanos, Set<String> routine) {}

  private static final int MOST_LINES = 256;

  /** After a label has come this often, the others of its round have had their chance. */
  private static final int ROUNDS = 4;

  /** The two scales may be read a moment apart, from a noisy probe. */
  private static final double SAME_FAHRENHEIT = 6;

  /** What to do about probes that share a field. */
  static final String LABEL_THE_PROBES =
      "have the sketch print each after its sensor's name, as in \"T1: 21.5\", or all in one line";

  private final List<LineChannel> channels;
  private final List<String> names;
  private final boolean byLabel;
  private final List<BoardLine> lines = new ArrayList<>();

  /** What a lone sensor's field has held, in lines that are alike. */
  private List<Double> loneCelsius = List.of();

  /** With {@code byLabel} the names are labels. Without, they may turn out to be. */
  LineSurvey(List<LineChannel> channels, List<String> names, boolean byLabel) {
    this.channels = channels;
    this.names = names;
    this.byLabel = byLabel;
  }

  Optional<Found> add(BoardLine line) {
    if (lines.size() == MOST_LINES) {
      lines.remove(0);
    }
    lines.add(line);
    return byLabel ? findLabels() : findFields().filter(this::isOneProbe).or(this::findNames);
  }

  /**
   * Whether a lone sensor's field holds one probe. Values that jump put the answer off, and once
   * they have shown several probes in turn it stays no.
   */
  private boolean isOneProbe(Found fields) {
    if (channels.size() == 1 && !TakingTurns.shownBy(loneCelsius)) {
      List<Double> celsius = new ArrayList<>();
      for (BoardLine line : lines) {
        if (fields.layout().read(line, 0).get(0) instanceof Reading.Temperature temperature) {
          celsius.add(temperature.celsius());
        }
      }
      loneCelsius =
          celsius.subList(Math.max(0, celsius.size() - TakingTurns.VALUES), celsius.size());
    }
    return !TakingTurns.undecided(loneCelsius) && !TakingTurns.shownBy(loneCelsius);
  }

  /** A count that grows with each useful line, for which the board is given more time. */
  int progress() {
    boolean begun =
        lines.stream().anyMatch(line -> hasNumbers(line) || !probeValues(line).isEmpty());
    return Math.max(begun ? 1 : 0, loneCelsius.size());
  }

  /** Two lines of readings in a row, alike in shape and labels, with no other probe's between. */
  private Optional<Found> findFields() {
    int last = lines.size() - 1;
    int before = lastIndexBefore(last, this::isFieldCandidate);
    if (!isFieldCandidate(lines.get(last)) || before < 0) {
      return Optional.empty();
    }
    BoardLine first = lines.get(before);
    BoardLine second = lines.get(last);
    LineLayout layout = new LineLayout.ByField(channels, second);
    boolean otherProbeBetween =
        probeValues(second).size() == 1
            && lines.subList(before + 1, last).stream()
                .anyMatch(other -> !probeValues(other).isEmpty());
    if (otherProbeBetween
        || !first.subject().equals(second.subject())
        || layout.read(first, 0).isEmpty()
        || second.inFahrenheitFor(channels)) {
      return Optional.empty();
    }
    return Optional.of(
        new Found(layout, second.systemNanos() - first.systemNanos(), shapes(before + 1, last)));
  }

  private boolean isFieldCandidate(BoardLine line) {
    return hasNumbers(line) && !(line.inFahrenheit() && repeatsInFahrenheit(line.values().get(0)));
  }

  private boolean hasNumbers(BoardLine line) {
    return channels.stream().allMatch(channel -> channel.lastField() <= line.fields().size())
        && channels.stream()
            .anyMatch(c -> LineFields.number(line.fields().get(c.field() - 1)).isPresent());
  }

  /** The numbers in a line that could be a probe's, and are not another's over again. */
  private List<Value> probeValues(BoardLine line) {
    return line.values().stream()
        .filter(v -> v.number().isPresent() && !v.ofColdJunction() && !repeatsInFahrenheit(v))
        .toList();
  }

  private boolean repeatsInFahrenheit(Value value) {
    double fahrenheit = value.number().orElse(Double.NaN);
    return value.fahrenheit()
        && lines.stream()
            .flatMap(line -> line.values().stream())
            .filter(other -> !other.fahrenheit())
            .mapToDouble(other -> other.number().orElse(Double.NaN))
            .anyMatch(celsius -> Math.abs(1.8 * celsius + 32 - fahrenheit) < SAME_FAHRENHEIT);
  }

  /** Names stand in for labels only where the probes have lines of their own. */
  private Optional<Found> findNames() {
    boolean junctionInLine =
        channels.stream().anyMatch(c -> c instanceof LineChannel.MeasuredJunction);
    return recurringSubjects(2).size() > 1 && !junctionInLine ? findLabels() : Optional.empty();
  }

  /** Each label twice, which shows its pace. */
  private Optional<Found> findLabels() {
    long intervalNanos = 0;
    int earliest = lines.size();
    for (String name : names) {
      int last = lastIndexBefore(lines.size(), line -> count(line, name) == 1);
      int before = lastIndexBefore(last, line -> count(line, name) == 1);
      if (before < 0) {
        return Optional.empty();
      }
      long apartNanos = lines.get(last).systemNanos() - lines.get(before).systemNanos();
      intervalNanos = Math.max(intervalNanos, apartNanos);
      earliest = Math.min(earliest, before);
    }
    return Optional.of(
        new Found(
            new LineLayout.ByLabel(channels, names),
            intervalNanos,
            shapes(earliest, lines.size())));
  }

  private static long count(BoardLine line, String label) {
    return line.values().stream().filter(v -> v.answersTo(label) && !v.fahrenheit()).count();
  }

  private int lastIndexBefore(int end, Predicate<BoardLine> wanted) {
    for (int index = end - 1; index >= 0; index--) {
      if (wanted.test(lines.get(index))) {
        return index;
      }
    }
    return -1;
  }

  private Set<String> shapes(int from, int to) {
    return lines.subList(from, to).stream()
        .filter(line -> !line.fields().isEmpty())
        .map(BoardLine::shape)
        .collect(Collectors.toSet());
  }

  private List<String> recurringSubjects(int times) {
    List<String> subjects = lines.stream().map(BoardLine::subject).toList();
    return subjects.stream()
        .distinct()
        .filter(subject -> !subject.isEmpty())
        .filter(subject -> subjects.stream().filter(subject::equals).count() >= times)
        .toList();
  }

  /** Whether the board has gone round often enough that waiting longer is of no use. */
  boolean hopeless() {
    boolean someNameSeen =
        names.stream().anyMatch(name -> lines.stream().anyMatch(line -> count(line, name) > 0));
    return TakingTurns.shownBy(loneCelsius)
        || (!byLabel && !someNameSeen && recurringSubjects(ROUNDS).size() > 1);
  }

  /** What is wrong with the labels, as a clause after the board's name, if they are the trouble. */
  Optional<String> problem() {
    if (TakingTurns.shownBy(loneCelsius)) {
      return Optional.of(
          loneCelsius.stream()
                  .map(celsius -> String.format(Locale.ROOT, "%.1f", celsius))
                  .collect(Collectors.joining(", ", "prints ", " °C in one field"))
              + ", so several probes seem to take turns there. To tell them apart, "
              + LABEL_THE_PROBES);
    }
    List<Value> values = lines.stream().flatMap(line -> line.values().stream()).toList();
    List<String> labels =
        values.stream()
            .filter(v -> !v.fahrenheit())
            .map(Value::label)
            .distinct()
            .limit(12)
            .toList();
    Optional<String> fahrenheit = fahrenheitInTheWay(values, labels.isEmpty());
    if (fahrenheit.isPresent()) {
      return Optional.of(
          "prints "
              + Framing.quote(fahrenheit.get())
              + ", which is in °F. Give the sensor the field or label of a value in °C, or have"
              + " the sketch print °C");
    }
    String printed = labels.stream().map(Framing::quote).collect(Collectors.joining(", "));
    if (byLabel) {
      return missingLabel()
          .map(
              name ->
                  "printed no two lines with one value labelled "
                      + Framing.quote(name)
                      + (labels.isEmpty() ? ". It prints no labels" : ". Its labels are " + printed)
                      + ". Correct that sensor's label, or set timeout_s if it prints less often");
    }
    if (recurringSubjects(1).size() < 2 || labels.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        "prints lines with different labels ("
            + printed
            + "), so a field does not say which probe is meant. Give each sensor its label, such as"
            + " label = "
            + Framing.quote(labels.get(0)));
  }

  /** What the board printed in °F, if a sensor asks for such a value or there is no other. */
  private Optional<String> fahrenheitInTheWay(List<Value> values, boolean noOtherLabel) {
    Optional<String> lineAskedFor =
        lines.stream()
            .filter(line -> !byLabel && isFieldCandidate(line) && line.inFahrenheitFor(channels))
            .findFirst()
            .map(line -> LineFields.clean(line.text()));
    return values.stream()
        .filter(v -> v.fahrenheit() && (noOtherLabel || (byLabel && isAllThatASensorGets(v))))
        .findFirst()
        .map(value -> value.label() + ": " + value.text())
        .or(() -> lineAskedFor);
  }

  /** The first name that has not come twice, unless the board has printed only noise. */
  private Optional<String> missingLabel() {
    if (lines.stream().allMatch(line -> line.fields().isEmpty())) {
      return Optional.empty();
    }
    return names.stream()
        .filter(name -> lines.stream().filter(line -> count(line, name) == 1).count() < 2)
        .findFirst();
  }

  /** Whether a sensor asks for this value's label, and no value in °C has the same. */
  private boolean isAllThatASensorGets(Value value) {
    return names.stream()
        .anyMatch(n -> value.answersTo(n) && lines.stream().allMatch(line -> count(line, n) == 0));
  }
}
