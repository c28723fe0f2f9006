package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Works out what each column is for, from its heading and its first cells. */
final class Survey {
  private final Table table;
  private final Sample sample;
  private final Headings headings;
  private final TimeSearch search;
  private final Role[] roles;
  private final String[] reasons;
  private final List<Integer> clock;

  Survey(Table table, Sample sample, Headings headings, LogOptions options, Notes notes)
      throws LogException {
    this.table = table;
    this.sample = sample;
    this.headings = headings;
    search = new TimeSearch(sample, headings, table.layout().names() != null);
    roles = new Role[headings.size()];
    reasons = new String[headings.size()];
    Arrays.fill(roles, Role.CHANNEL);
    Arrays.fill(reasons, "");
    boolean evenlySpaced = options.samplePeriodSeconds != null;
    List<Integer> times = evenlySpaced ? search.named() : List.of(findTime(options, notes));
    clock = times.isEmpty() ? List.of() : search.partsAround(times.get(0));
    for (int column = 0; column < roles.length; column++) {
      if (evenlySpaced || !clock.contains(column)) {
        classify(column, evenlySpaced);
      }
    }
    if (!evenlySpaced) {
      clock.forEach(column -> assign(column, Role.TIME, ""));
      settleTime(clock.get(0), options);
    }
    for (int column : fluxColumns(options)) {
      assign(column, Role.FLUX, "");
      headings.settle(column, Unit.Kind.FLUX, Unit.Kind.POWER);
    }
    headings.settleReadings(
        all().filter(i -> roles[i] == Role.CHANNEL).boxed().toList(), options.temperatureUnit);
  }

  private void settleTime(int column, LogOptions options) throws LogException {
    String doubt = headings.settle(column, Unit.Kind.TIME).orElse(null);
    boolean plain = sample.holdsStamps(column) || sample.isCalendarTime(column);
    if (doubt != null && !plain && options.timeUnit == null) {
      throw new LogException(
          table.file(), title(column) + " has no unit, and " + doubt, NumericTimeline.UNIT_ADVICE);
    }
  }

  Columns columns() {
    return new Columns(
        table.file(), all().mapToObj(i -> headings.column(i, roles[i])).toList(), List.of(reasons));
  }

  /**
   * The parts of the time, from the largest. With a stated period they only show the rows' order,
   * and there may be none.
   */
  List<Column> clock() {
    return clock.stream().map(i -> headings.column(i, roles[i])).toList();
  }

  private void classify(int column, boolean evenlySpaced) {
    if (search.isStatistic(column)) {
      headings.dropUnit(column);
    }
    Heading heading = headings.get(column);
    boolean unnamedFirst =
        column == 0 && heading.name().isEmpty() && table.layout().names() != null;
    if (heading.name().toLowerCase(Locale.ROOT).endsWith(LogWriter.AGE_SUFFIX)) {
      assign(column, Role.AGE, "how long before its row a reading was taken");
    } else if (headings.unitColumns().contains(column)) {
      assign(column, Role.OTHER, "it gives the unit of the readings");
    } else if (search.isCounter(column) || (unnamedFirst && sample.isEvenlyRising(column))) {
      assign(column, Role.OTHER, "it is a counter, an alarm or a status");
    } else if (sample.holdsStamps(column) || search.isAnotherTime(column)) {
      String instead = evenlySpaced ? "log.sample_period_s" : "column " + (clock.get(0) + 1);
      assign(column, Role.OTHER, "it is a time, and " + instead + " is used instead");
    } else if (sample.holdsWords(column) || headings.holdsWiring(column)) {
      assign(column, Role.OTHER, "it holds text");
    }
  }

  private void assign(int column, Role role, String reason) {
    roles[column] = role;
    reasons[column] = reason;
  }

  private int findTime(LogOptions options, Notes notes) throws LogException {
    if (options.timeColumn != null) {
      return columns().find(options.timeColumn, "log.time_column").index();
    }
    List<Integer> named = search.named();
    if (!named.isEmpty()) {
      int time = choose(named);
      if (!search.partsAround(time).containsAll(named)) {
        notes.add(
            "several columns hold times, and "
                + title(time)
                + " was used for all; log.time_column chooses another");
      }
      return time;
    }
    if (all().filter(i -> headings.get(i).name().matches(".*@ ?t ?=.*")).count() > 1) {
      throw new LogException(
          table.file(),
          "it has a column for each time and a row for each point",
          "Export a probe table, which has a row for each time");
    }
    int guessed = search.guessed().orElseThrow(this::noTimes);
    notes.assume(title(guessed) + " was taken for the time; log.time_column chooses another");
    return guessed;
  }

  /** Among times that run at different paces, only a plain name such as "Time" decides. */
  private int choose(List<Integer> times) throws LogException {
    int first = times.get(0);
    List<Integer> parts = search.partsAround(first);
    Optional<Integer> rival =
        times.stream().filter(i -> !parts.contains(i) && search.differInPace(first, i)).findFirst();
    if (rival.isEmpty()) {
      return first;
    }
    return times.stream()
        .filter(search::isPlainlyNamed)
        .findFirst()
        .orElseThrow(
            () ->
                new LogException(
                    table.file(),
                    title(first) + " and " + title(rival.get()) + " hold times that disagree",
                    "Set log.time_column to the time of the readings"));
  }

  private LogException noTimes() {
    OptionalInt steps = all().filter(i -> headings.get(i).namesStep()).findFirst();
    return steps.isPresent()
        ? new LogException(
            table.file(),
            "no column of times was found, as " + title(steps.getAsInt()) + " seems to count steps",
            "Set log.sample_period_s to the time between two rows, or export the times too")
        : new LogException(
            table.file(),
            "no column of times was found",
            "Name it with log.time_column or, if the rows are evenly spaced, set"
                + " log.sample_period_s");
  }

  private List<Integer> fluxColumns(LogOptions options) throws LogException {
    if (options.fluxColumn == null) {
      return heaters(all().mapToObj(headings::get).toList(), i -> roles[i] == Role.CHANNEL);
    }
    String named = options.namedFluxColumn();
    // In long format the name may be that of a series, which is not a column yet.
    return named == null
        ? List.of()
        : columns().lookUp(named, "log.flux_column").map(Column::index).stream().toList();
  }

  /** The places of the headings that are most like the heater's. */
  static List<Integer> heaters(List<Heading> headings, IntPredicate holdsReadings) {
    return Clues.best(
        IntStream.range(0, headings.size()).boxed().toList(),
        i -> headings.get(i).isSpellingOf(LogWriter.FLUX),
        i -> holdsReadings.test(i) && headings.get(i).namesFlux(),
        i -> holdsReadings.test(i) && headings.get(i).namesPower());
  }

  private IntStream all() {
    return IntStream.range(0, roles.length);
  }

  private String title(int column) {
    return headings.column(column, roles[column]).title();
  }
}
