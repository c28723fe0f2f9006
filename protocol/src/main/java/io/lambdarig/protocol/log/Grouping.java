package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A trial of some columns as those that name each row's sensor, and how well that works out. */
final class Grouping {
  private static final int MOST_SERIES = 256;

  /** A switch or a probe's health may change in every row, yet names no sensor. */
  private static final Pattern STATE =
      Pattern.compile("(?i)on|off|true|false|high|low|yes|no|ok|good|fault|error");

  /** "High" and "low" may be a switch's states, but also the places of two sensors. */
  private static final Pattern HEIGHT = Pattern.compile("(?i)high|low");

  private final List<Integer> columns;
  private final List<Integer> valueColumns;
  private final List<Integer> namedColumns;
  private final List<Integer> numericColumns;
  private final Map<List<String>, Track> series = new LinkedHashMap<>();
  private final Map<List<String>, List<String>> followers = new HashMap<>();
  private final Map<List<String>, List<String>> spellings = new HashMap<>();
  private @Nullable List<String> before;
  private int turnsKept;
  private int changes;

  /**
   * Starts a trial.
   *
   * @param values the other columns, whose numbers the sensors would share
   * @param named those whose headings say that they name a sensor
   * @param numeric those that hold numbers, which may as well be readings
   */
  Grouping(
      List<Integer> columns, List<Integer> values, List<Integer> named, List<Integer> numeric) {
    this.columns = columns;
    valueColumns = values;
    namedColumns = named;
    numericColumns = numeric;
  }

  List<Integer> columns() {
    return columns;
  }

  List<Integer> valueColumns() {
    return valueColumns;
  }

  /** The row's sensor, in the spelling in which it was first seen. */
  List<String> key(Row row) {
    List<String> written = columns.stream().map(row::cell).toList();
    return series.containsKey(written)
        ? written
        : spellings.computeIfAbsent(
            written.stream().map(Grouping::folded).toList(), unused -> written);
  }

  /** Only single letters, such as t and T, differ by their case. */
  private static String folded(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).replaceFirst("\\.$", "");
    return plain.length() > 1 ? plain.toLowerCase(Locale.ROOT) : plain;
  }

  Map<List<String>, Track> series() {
    return series;
  }

  boolean isOpen() {
    return series.size() <= MOST_SERIES;
  }

  void add(Timed timed, double value) {
    if (!isOpen()) {
      return;
    }
    List<String> key = key(timed.row());
    series.computeIfAbsent(key, unused -> new Track()).add(timed, value);
    if (before != null && !key.equals(before)) {
      changes++;
      turnsKept += followers.computeIfAbsent(before, unused -> key).equals(key) ? 1 : 0;
    }
    before = key;
  }

  int disorder() {
    return series.values().stream().mapToInt(Track::disorder).sum();
  }

  /**
   * Whether the rows make more sense apart than together. A status also splits rows into groups,
   * but those neither mend the order of time nor make the readings smoother.
   *
   * @param whole all the rows as one
   * @param ownNames whether several columns of numbers have names such as sensors have
   */
  boolean explains(Track whole, boolean oneValueColumn, boolean ownNames) {
    Track unnamed = series.get(Collections.nCopies(columns.size(), ""));
    if (!isOpen() || series.size() < 2 || (unnamed != null && 20 * unnamed.rows > whole.rows)) {
      return false;
    }
    List<Integer> places = varyingPlaces();
    List<Integer> varying = places.stream().map(columns::get).toList();
    boolean named = varying.stream().anyMatch(namedColumns::contains);
    boolean numeric = varying.stream().anyMatch(numericColumns::contains);
    boolean states =
        series.keySet().stream()
            .anyMatch(key -> places.stream().anyMatch(i -> STATE.matcher(key.get(i)).matches()));
    double travel = series.values().stream().mapToDouble(track -> track.travel).sum();
    if (ownNames && whole.disorder() == 0 && 1.5 * travel >= whole.travel) {
      return false; // Nothing is amiss with the table as it stands.
    }
    if (named && !numeric && !states && (oneValueColumn || overlap())) {
      return true;
    }
    boolean switches =
        series.keySet().stream()
            .flatMap(key -> places.stream().map(key::get))
            .allMatch(name -> STATE.matcher(name).matches() && !HEIGHT.matcher(name).matches());
    // Three signs of sensors: apart, the readings move less than half as far; the names keep one
    // round; or apart, the times are in far better order.
    boolean smoother =
        oneValueColumn && !switches && 4 * changes >= whole.rows && 2 * travel < whole.travel;
    boolean inTurns =
        turnsKept >= 0.9 * (whole.rows - 1) && whole.rows >= 3 * series.size() && !states;
    boolean ordered = whole.disorder() >= series.size() - 1 && 4 * disorder() < whole.disorder();
    return overlap()
        && whole.rows >= 2 * series.size()
        && (ordered || (numeric ? inTurns && (named || smoother) : inTurns || smoother));
  }

  /** The places in a key at which the series differ. */
  List<Integer> varyingPlaces() {
    return IntStream.range(0, columns.size())
        .filter(i -> series.keySet().stream().map(key -> key.get(i)).distinct().count() > 1)
        .boxed()
        .toList();
  }

  /** Whether two series run at the same time, as the phases of a run do not. */
  private boolean overlap() {
    List<Track> byStart =
        series.values().stream()
            .sorted(Comparator.comparingDouble(t -> t.earliestSeconds))
            .toList();
    return IntStream.range(1, byStart.size())
        .anyMatch(i -> byStart.get(i).earliestSeconds < byStart.get(i - 1).latestSeconds);
  }
}
