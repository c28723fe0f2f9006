package io.lambdarig.protocol.log;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Streams a sheet's rows as text: numbers in full, dates and times as ISO stamps. */
final class SheetRows implements Rows {
  private static final double MILLIS_PER_DAY = 86_400_000;
  private static final double LAST_DAY = 2_958_465; // 31 December 9999
  private static final DateTimeFormatter ISO =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

  private final Path file;
  private final ReadableWorkbook workbook;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<Integer, Boolean> stampFormats = new HashMap<>();
  private long count;

  private interface Reading<T extends @Nullable Object> {
    T get() throws IOException, LogException;
  }

  SheetRows(LogFile source, int sheet) throws LogException {
    file = source.name();
    ReadableWorkbook opened =
        guarded(
            source.name(),
            () -> new ReadableWorkbook(source.content().toFile(), new ReadingOptions(true, true)));
    workbook = opened;
    try {
      rows = guarded(file, () -> opened.getSheet(sheet).orElseThrow().openStream().iterator());
    } catch (LogException e) {
      LogFile.closeAfterReading(opened);
      throw e;
    }
  }

  /** The library reports damage by many exceptions, and sizes its lists by what the file claims. */
  private static <T extends @Nullable Object> T guarded(Path file, Reading<T> reading)
      throws LogException {
    try {
      return reading.get();
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    } catch (OutOfMemoryError e) {
      throw tooLarge(file);
    }
  }

  static LogException damaged(Path file) {
    return new LogException(
        file,
        "it is a zip file but no readable .xlsx workbook",
        "Save it again as .xlsx or CSV, or unpack it if it is an archive");
  }

  static LogException tooLarge(Path file) {
    return new LogException(
        file, "the workbook unpacks to more than the limit", "Save the log's sheet as CSV");
  }

  List<String> sheetNames() {
    return workbook.getSheets().map(Sheet::getName).map(String::valueOf).toList();
  }

  @Override
  public @Nullable Row next() throws LogException {
    return guarded(file, rows::hasNext) ? guarded(file, () -> convert(rows.next())) : null;
  }

  private Row convert(org.dhatim.fastexcel.reader.Row row) throws LogException {
    count = Math.max(count + 1, row.getRowNum());
    int width = row.getCellCount();
    while (width > 0 && text(row.getCell(width - 1)).isEmpty()) {
      width--; // Cells that only have a format.
    }
    Limits.checkRow(file, count, width);
    List<String> cells = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      cells.add(text(row.getCell(i)));
    }
    return new Row(count, cells, "");
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    Object value = cell.getValue();
    if (value == null && cell.getFormula() != null && cell.getRawValue() == null) {
      return "=" + cell.getFormula(); // Never calculated, so refused wherever a number is needed.
    }
    if (!(value instanceof Number number)) {
      return value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), "");
    }
    double days = number.doubleValue();
    if (days >= 0 && days < LAST_DAY && isStamp(cell)) {
      LocalDate zero =
          workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      long millis = Math.round(days * MILLIS_PER_DAY);
      String stamp = ISO.format(zero.atStartOfDay().plus(millis, ChronoUnit.MILLIS));
      return days < 1 ? stamp.substring(stamp.indexOf(' ') + 1) : stamp;
    }
    // A fourth decimal keeps 1.234 from looking like thousands beside numbers typed as text.
    String text = number.toString();
    int point = text.indexOf('.');
    return point >= 0 && point == text.length() - 4 && text.indexOf('E') < 0 ? text + "0" : text;
  }

  /**
   * A date is a number of days whose format is one of Excel's built-in dates and times, which have
   * only an id, or has date or time codes outside quotes.
   */
  private boolean isStamp(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && stampFormats.computeIfAbsent(
            format,
            id ->
                (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (cell.getDataFormatString() != null
                        && cell.getDataFormatString()
                            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "")
                            .matches("(?i)(?!.*[#?]|.*general|0).*[ydhs].*")));
  }

  @Override
  public boolean endedMidLine() {
    return false;
  }

  @Override
  public void close() {
    LogFile.closeAfterReading(workbook);
  }
}
