package io.lambdarig.app.log;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.Column.Role;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogReader;
import io.lambdarig.protocol.log.Unit;
import io.lambdarig.protocol.log.UnitDoubt;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one pass over a log shows, with each column in its own unit. */
final class Inspection {
  private static final String IGNORED = "ignored";
  private static final int WIDEST_NAME = 32;
  private static final int ROWS_TO_BE_STUCK = 20;

  private static final class Tally {
    final Column column;
    long readings;
    double first = Double.NaN;
    double last = Double.NaN;
    double min = Double.NaN;
    double max = Double.NaN;

    Tally(Column column) {
      this.column = column;
    }

    void add(double value) {
      first = readings == 0 ? value : first;
      min = readings == 0 ? value : Math.min(min, value);
      max = readings == 0 ? value : Math.max(max, value);
      last = value;
      readings++;
    }

    String unit() {
      return column.unit().map(Unit::symbol).orElse(column.unitText());
    }

    /** An empty column is still a channel if its unit says so. */
    boolean isShown() {
      return readings > 0 || column.unit().isPresent();
    }
  }

  /** What became of a column: time, channel, flux or ignored. */
  private record Use(Column column, String word, String reason) {}

  private final LogReader log;
  private final List<Tally> tallies = new ArrayList<>();
  private long rows;
  private long emptyRows;
  private double startSeconds = Double.NaN;
  private double endSeconds = Double.NaN;

  Inspection(LogReader log) throws LogException {
    this.log = log;
    for (Column column : log.columns().all()) {
      if (column.role() == Role.CHANNEL || column.role() == Role.FLUX) {
        tallies.add(new Tally(column));
      }
    }
    while (log.next()) {
      addRow();
    }
    if (rows == 0) {
      throw new LogException(
          log.file(), "it has times but no readings", "Export the readings with them");
    }
    for (Tally tally : shown(Role.CHANNEL)) {
      if (tally.readings >= ROWS_TO_BE_STUCK && tally.min == tally.max) {
        log.notes().add(tally.column.title() + " is stuck at " + plain(tally.min));
      }
      UnitDoubt doubt = log.unitDoubt(tally.column).orElse(null);
      if (doubt != null && doubt.contradicted()) {
        throw new LogException(
            log.file(), doubt.problem(), "Set log.temperature_unit to the right one");
      }
      if (doubt != null) {
        log.notes().add(doubt.problem() + ", so fit will ask for its unit");
      }
    }
  }

  List<String> notes() {
    List<Column> unitless =
        shown(Role.CHANNEL).stream()
            .map(tally -> tally.column)
            .filter(c -> c.unit().isEmpty() && !c.hasForeignUnit() && log.unitDoubt(c).isEmpty())
            .toList();
    return Stream.concat(
            log.notes().sentences().stream(), AssumedCelsius.sentence(log, unitless).stream())
        .toList();
  }

  private void addRow() {
    boolean any = false;
    for (Tally tally : tallies) {
      double value = log.valueOrNote(tally.column);
      if (!Double.isNaN(value)) {
        tally.add(value);
        any = true;
      }
    }
    rows += any ? 1 : 0;
    emptyRows += any ? 0 : 1;
    startSeconds = Double.isNaN(startSeconds) ? log.seconds() : startSeconds;
    endSeconds = log.seconds();
  }

  private List<Tally> shown(Role role) {
    return tallies.stream().filter(t -> t.column.role() == role && t.isShown()).toList();
  }

  String json() {
    return JsonWriter.indented(
        json ->
            json.integer("schema", Message.SCHEMA)
                .text("format", log.format())
                .text("time", log.timing())
                .integer("rows", rows)
                .integer("rows_without_readings", emptyRows)
                .number("start_s", startSeconds)
                .number("duration_s", endSeconds - startSeconds)
                .objects("channels", shown(Role.CHANNEL), this::json)
                .objects("flux", shown(Role.FLUX), this::json)
                .objects("columns", uses(), Inspection::json)
                .texts("notes", notes()));
  }

  /** Leaves out the ages that the reader adds to its series. */
  private List<Use> uses() {
    return log.columns().all().stream()
        .filter(column -> column.role() != Role.AGE || !log.isSeries(column))
        .map(this::use)
        .toList();
  }

  private Use use(Column column) {
    boolean shown = tallies.stream().anyMatch(t -> t.column.equals(column) && t.isShown());
    String reason = log.columns().reason(column);
    return switch (column.role()) {
      case TIME, AGE -> new Use(column, "time", reason);
      case OTHER -> new Use(column, IGNORED, reason);
      case CHANNEL, FLUX ->
          shown
              ? new Use(column, column.role().name().toLowerCase(Locale.ROOT), "")
              : new Use(column, IGNORED, "it has no readings");
    };
  }

  private static void json(Use use, JsonWriter json) {
    json.integer("column", use.column().number())
        .text("name", use.column().name())
        .text("use", use.word())
        .text("reason", Optional.of(use.reason()).filter(reason -> !reason.isEmpty()));
  }

  private void json(Tally tally, JsonWriter json) {
    json.integer("column", tally.column.number())
        .text("name", tally.column.name())
        .text("label", tally.column.label())
        .text("unit", Optional.of(tally.unit()).filter(unit -> !unit.isEmpty()))
        .integer("readings", tally.readings)
        .integer("missing", rows - tally.readings)
        .number("first", tally.first)
        .number("last", tally.last)
        .number("min", tally.min)
        .number("max", tally.max);
  }

  String text() {
    StringBuilder text = new StringBuilder(log.file() + "\n");
    text.append("  Format  ").append(log.format()).append('\n');
    text.append("  Time    ").append(log.timing()).append('\n');
    text.append("  Rows    ").append(rows).append(" over ");
    text.append(plain(endSeconds - startSeconds)).append(" s");
    text.append(startSeconds == 0 ? "" : ", from " + plain(startSeconds) + " s");
    text.append(emptyRows == 0 ? "" : ", and " + emptyRows + " without readings").append('\n');
    List<Tally> flux = shown(Role.FLUX);
    text.append("  Flux    ")
        .append(
            flux.isEmpty()
                ? "no column, so the rig's schedule applies"
                : flux.stream().map(t -> t.column.title()).collect(Collectors.joining(" or ")));
    return text + "\n\n" + table() + unused();
  }

  private String table() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Column", "Name", "Unit", "Readings", "Missing", "First", "Min", "Max"));
    for (Tally tally : tallies.stream().filter(Tally::isShown).toList()) {
      String name = tally.column.name();
      lines.add(
          List.of(
              "" + tally.column.number(),
              name.length() > WIDEST_NAME ? name.substring(0, WIDEST_NAME - 1) + "…" : name,
              tally.unit(),
              "" + tally.readings,
              "" + (rows - tally.readings),
              plain(tally.first),
              plain(tally.min),
              plain(tally.max)));
    }
    StringBuilder layout = new StringBuilder();
    for (int i = 0; i < lines.get(0).size(); i++) {
      int field = i;
      int width = lines.stream().mapToInt(line -> line.get(field).length()).max().orElseThrow();
      layout.append(field == 1 || field == 2 ? "  %-" : "  %").append(width).append('s');
    }
    return lines.stream()
        .map(line -> String.format(Locale.ROOT, layout + "\n", line.toArray()))
        .collect(Collectors.joining());
  }

  /** A line for each column that is not in the table, nor on the line of the time. */
  private String unused() {
    String lines =
        uses().stream()
            .filter(use -> !use.reason().isEmpty())
            .map(
                use ->
                    "  %-8s%s: %s\n"
                        .formatted(
                            use.word().equals(IGNORED) ? "Ignored" : "Time",
                            use.column().title(),
                            use.reason()))
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : "\n" + lines;
  }

  /** A dash for a figure that the log does not give. */
  private static String plain(double value) {
    return Double.isNaN(value) ? "-" : Figures.plain(value);
  }
}
