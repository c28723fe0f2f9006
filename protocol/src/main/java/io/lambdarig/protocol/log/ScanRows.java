package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import io.lambdarig.protocol.log.Series.Strand;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gathers sorted readings in long format into rows, one for each round of the sensors. A row has
 * the time of its last reading and the ages of the others, so every reading keeps its own time.
 */
final class ScanRows implements TimedRows {
  private final Path file;
  private final TimedRows readings;
  private final Series series;
  private final NumberStyles styles;
  private final Timeline timeline;
  private final Notes notes;
  private final double periodSeconds;
  private final Map<Integer, String> heating = new HashMap<>();
  private final List<Column> sharedHeaters;
  private @Nullable Timed ahead;
  private boolean started;

  ScanRows(Table table, TimedRows readings, Series series, Timeline timeline, Notes notes) {
    file = table.file();
    styles = table.styles();
    this.readings = readings;
    this.series = series;
    this.timeline = timeline;
    this.notes = notes;
    periodSeconds = Double.isFinite(series.periodSeconds()) ? series.periodSeconds() : 0;
    sharedHeaters =
        series.columns().with(Role.FLUX).stream()
            .filter(column -> column.number() <= table.layout().width())
            .toList();
  }

  @Override
  public @Nullable Timed next() throws LogException {
    Timed first = started ? ahead : readings.next();
    started = true;
    if (first == null) {
      return null;
    }
    Map<List<String>, Timed> scan = new LinkedHashMap<>(Map.of(series.key(first.row()), first));
    Timed last = first;
    // A flux has no age, so its row must not be later than its change.
    boolean closed = changesHeating(first.row());
    for (ahead = readings.next(); ahead != null; ahead = readings.next()) {
      Timed twin = scan.get(series.key(ahead.row()));
      boolean simultaneous = ahead.seconds() == last.seconds();
      boolean near =
          ahead.seconds() - last.seconds() < periodSeconds / 4
              && ahead.seconds() - first.seconds() < periodSeconds / 2;
      if (twin != null && simultaneous) {
        skipRepeat(twin.row(), ahead.row());
      } else if (twin == null && (simultaneous || (near && !closed))) {
        scan.put(series.key(ahead.row()), ahead);
        last = ahead;
        closed |= changesHeating(ahead.row());
      } else {
        break;
      }
    }
    return new Timed(gathered(scan.values(), last), last.seconds());
  }

  private boolean changesHeating(Row row) {
    boolean changes = false;
    for (Strand strand : series.strands(row)) {
      if (strand.column().role() == Role.FLUX) {
        changes |= changes(strand.column(), row.cell(strand.source()));
      }
    }
    for (Column heater : sharedHeaters) {
      changes |= changes(heater, row.cell(heater));
    }
    return changes;
  }

  private boolean changes(Column heater, String cell) {
    return !cell.equals(heating.put(heater.number(), cell));
  }

  private void skipRepeat(Row first, Row again) throws LogException {
    if (series.strands(first).stream()
        .anyMatch(s -> !first.cell(s.source()).equals(again.cell(s.source())))) {
      throw new LogException(
          file,
          again.line(),
          "%s has another reading at %s on line %d"
              .formatted(
                  Cells.quote(String.join(" ", series.key(again))),
                  Cells.quote(timeline.text(again)),
                  first.line()),
          "Keep one run in the file"
              + (timeline.countsFromFirstRow()
                  ? " or, if each sensor's rows are evenly spaced and their stamps too coarse, set"
                      + " log.sample_period_s"
                  : ", with one reading of each sensor at a time"));
    }
    notes.add(again.line(), "skipped, as it repeats an earlier row");
  }

  private Row gathered(Collection<Timed> scan, Timed last) throws LogException {
    String[] cells = new String[series.columns().all().size()];
    Arrays.fill(cells, "");
    for (Column heater : sharedHeaters) {
      cells[heater.index()] = last.row().cell(heater);
    }
    for (Timed reading : scan) {
      for (Strand strand : series.strands(reading.row())) {
        cells[strand.column().index()] = plain(reading.row(), strand);
        cells[series.ageIndex(strand.column())] =
            Double.toString(last.seconds() - reading.seconds());
      }
    }
    return new Row(last.row().line(), Arrays.asList(cells), "");
  }

  /** The reading without its unit and with a decimal point, or the cell as it is if it is none. */
  private String plain(Row row, Strand strand) throws LogException {
    String cell = row.cell(strand.source());
    double value = styles.valueInAnyUnit(cell, strand.source());
    String unitText = series.unitText(row, strand.source());
    if (!Double.isNaN(value) && UnitColumns.differ(strand.unitText(), unitText)) {
      throw UnitColumns.changed(file, row, strand.unitText(), unitText);
    }
    return Double.isNaN(value) ? cell : Double.toString(value);
  }

  @Override
  public void close() {
    readings.close();
  }
}
