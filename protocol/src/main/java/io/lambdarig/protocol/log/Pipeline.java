package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the stages that a table's rows pass through.
 *
 * <pre>
 * a column for each sensor:  TableRows → SameUnitRows → OneWayRows → SortedRows if newest first
 * a row for each reading:    TableRows → SortedRows → ScanRows
 * </pre>
 */
final class Pipeline {
  final Columns columns;
  final Timeline timeline;
  final TimedRows rows;

  private final Table table;
  private final Sample sample;
  private final LogOptions options;
  private final Cells cells;
  private final List<Column> clock;
  private final Asides asides;
  private final boolean linesAreAlwaysEnded;

  Pipeline(Table table, LogOptions options, Cells cells, UnitDoubts doubts, Notes notes)
      throws LogException {
    this.table = table;
    this.options = options;
    this.cells = cells;
    Path file = table.file();
    sample = new Sample(table);
    Headings headings = new Headings(table, sample, doubts, notes);
    Survey survey = new Survey(table, sample, headings, options, notes);
    Columns wide = survey.columns();
    clock = survey.clock();
    asides = new Asides(table, wide, cells, doubts);
    // Only LogWriter writes ages, and it ends every line.
    linesAreAlwaysEnded = options.linesAreAlwaysEnded || !wide.with(Role.AGE).isEmpty();
    Trend trend = trend();
    Grouping grouping = grouping(headings, wide).orElse(null);
    Double period = options.samplePeriodSeconds;
    timeline =
        period == null
            ? written(notes)
            : new EvenTimeline(
                trend.falling() ? -period : period,
                asides::holdsReadings,
                grouping == null ? row -> List.of() : grouping::key);
    if (grouping != null) {
      Series series = new Series(file, grouping, headings, wide, options);
      series.check(notes, file, period == null && !options.inAnyOrder);
      columns = series.columns();
      series.addDoubts(doubts, table.styles());
      rows = new ScanRows(table, sorted(tableRows(timeline, notes)), series, timeline, notes);
      return;
    }
    columns = wide;
    String flux = options.namedFluxColumn();
    if (flux != null && wide.with(Role.FLUX).isEmpty()) {
      throw wide.notFound(flux, "log.flux_column");
    }
    compareWithStamps(wide, notes);
    TimedRows inFile = new SameUnitRows(file, tableRows(timeline, notes), headings.unitColumns());
    TimedRows oneWay = new OneWayRows(file, inFile, timeline, trend, asides, notes);
    if (trend.falling()) {
      notes.add("the newest row comes first, so the rows were read from the last one up");
    }
    rows = options.inAnyOrder ? sorted(inFile) : trend.falling() ? sorted(oneWay) : oneWay;
  }

  /** A logger's stamps, where they are not the time, show whether the time runs at their pace. */
  private void compareWithStamps(Columns wide, Notes notes) throws LogException {
    Double period = options.samplePeriodSeconds;
    if (timeline instanceof StampTimeline) {
      return;
    }
    for (Column column : wide.with(Role.OTHER)) {
      Stamp stamp = sample.stamp(column.index());
      if (stamp != null && stamp.clock() != null) {
        Timeline used = period == null ? written(unheard()) : byRow(period);
        Timeline stamps =
            new StampTimeline(
                table.file(), table.source(), List.of(column), new LogOptions(), unheard());
        Pace.disagreement(sample.rows(), used, stamps, column.title()).ifPresent(notes::assume);
        return;
      }
    }
  }

  private Trend trend() {
    try {
      return clock.isEmpty() ? Trend.RISING : Trend.of(sample.rows(), written(unheard()));
    } catch (LogException reportedIfTheseTimesAreUsed) {
      return Trend.RISING;
    }
  }

  /** Empty unless the table is in long format. */
  private Optional<Grouping> grouping(Headings headings, Columns wide) throws LogException {
    if (linesAreAlwaysEnded) {
      return Optional.empty(); // LogWriter gives each sensor a column.
    }
    SeriesSearch search = new SeriesSearch(sample, table.styles(), headings, wide);
    if (!search.isNeeded()) {
      return Optional.empty();
    }
    try {
      if (!clock.isEmpty()) {
        return search.run(tableRows(written(unheard()), unheard()));
      }
    } catch (LogException e) {
      if (options.samplePeriodSeconds == null) {
        throw e;
      }
    }
    return search.run(tableRows(byRow(1), unheard()));
  }

  /** The times as the file writes them. */
  private Timeline written(Notes notes) throws LogException {
    int first = clock.get(0).index();
    return sample.holdsStamps(first)
        ? new StampTimeline(table.file(), table.source(), clock, options, notes)
        : new NumericTimeline(
            table.file(), clock, sample.numbers(first), table.styles(), options, notes);
  }

  private Timeline byRow(double periodSeconds) {
    return new EvenTimeline(periodSeconds, asides::holdsReadings, row -> List.of());
  }

  private TimedRows tableRows(Timeline times, Notes notes) throws LogException {
    Body body = new Body(table, linesAreAlwaysEnded, cells, notes);
    return new TableRows(table.file(), body, times, asides, notes);
  }

  private TimedRows sorted(TimedRows unsorted) {
    return new SortedRows(table.file(), unsorted, timeline.countsFromFirstRow());
  }

  /** For a trial pass, whose notes the real one would repeat. */
  private Notes unheard() {
    return new Notes(table.file());
  }
}
