package io.lambdarig.protocol.log;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stops where a column of units changes, as it does when someone presses a meter's °F key. */
final class SameUnitRows implements TimedRows {
  private final Path file;
  private final TimedRows rows;
  private final UnitColumns unitColumns;
  private final Map<Integer, String> firstUnits = new LinkedHashMap<>();

  SameUnitRows(Path file, TimedRows rows, UnitColumns unitColumns) {
    this.file = file;
    this.rows = rows;
    this.unitColumns = unitColumns;
    unitColumns.valueColumns().forEach(i -> firstUnits.put(i, unitColumns.firstUnitText(i)));
  }

  @Override
  public @Nullable Timed next() throws LogException {
    Timed timed = rows.next();
    if (timed == null) {
      return null;
    }
    for (Map.Entry<Integer, String> first : firstUnits.entrySet()) {
      String now = unitColumns.unitText(timed.row(), first.getKey());
      if (UnitColumns.differ(first.getValue(), now)
          && Numeral.parse(timed.row().cell(first.getKey())) != null) {
        throw UnitColumns.changed(file, timed.row(), first.getValue(), now);
      }
    }
    return timed;
  }

  @Override
  public void close() {
    rows.close();
  }
}
