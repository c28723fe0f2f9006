package io.lambdarig.protocol.log;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Gives the table's rows their times, in the file's order, and passes over all other lines. */
final class TableRows implements TimedRows {
  private static final int LONGEST_FOOTER = 30;

  private final Path file;
  private final Body body;
  private final Timeline timeline;
  private final Asides asides;
  private final Notes notes;
  private boolean any;

  TableRows(Path file, Body body, Timeline timeline, Asides asides, Notes notes) {
    this.file = file;
    this.body = body;
    this.timeline = timeline;
    this.asides = asides;
    this.notes = notes;
  }

  @Override
  public @Nullable Timed next() throws LogException {
    Row untimed = null;
    LogException otherTable = null;
    int footerRows = 0;
    for (Row row = body.next(); row != null; row = body.next()) {
      double time = asides.isEvent(row) ? Double.NaN : timeline.seconds(row);
      if (Double.isNaN(time) && !asides.holdsReadings(row)) {
        notes.add(row.line(), "skipped, as it is not a row of readings");
        LogException heeded = asides.heed(row);
        otherTable = otherTable != null ? otherTable : heeded;
      } else if (otherTable != null && !Double.isNaN(time)) {
        throw otherTable;
      } else if (Double.isNaN(time)) {
        // Totals and means may follow the table, but no row inside it may lack its time.
        untimed = untimed == null ? row : untimed;
        String text = timeline.text(row);
        if (++footerRows > LONGEST_FOOTER || text.chars().anyMatch(Character::isDigit)) {
          throw noTime(untimed);
        }
      } else if (untimed != null) {
        throw noTime(untimed);
      } else {
        Row whole = body.aligned(row);
        if (whole != null) {
          any = true;
          return new Timed(whole, time);
        }
      }
    }
    if (!any) {
      throw untimed != null
          ? noTime(untimed)
          : new LogException(file, "it has no whole row of readings", "Use a longer log");
    }
    if (untimed != null) {
      notes.add(untimed.line(), "the rows from here on have no time and are left out");
    }
    return null;
  }

  private LogException noTime(Row row) {
    String text = timeline.text(row);
    return new LogException(
        file,
        row.line(),
        text.isEmpty() ? "the row has no time" : Cells.quote(text) + " is not a time",
        "Correct or delete the row" + (any ? "" : ", or set log.first_line or log.time_column"));
  }

  @Override
  public void close() {
    body.close();
  }
}
