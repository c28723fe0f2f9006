package io.lambdarig.protocol.log;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user says about a log, as the rig's [log] table has it. The rest is detected. */
public final class LogOptions {

  @Nullable Charset encoding;
  @Nullable Delimiter delimiter;
  @Nullable Character decimalMark;
  @Nullable String sheet;
  @Nullable Integer headerLine;
  @Nullable Integer firstLine;
  @Nullable String timeColumn;
  @Nullable Unit timeUnit;
  @Nullable DateOrder dateOrder;
  @Nullable Double samplePeriodSeconds;
  @Nullable String fluxColumn;
  @Nullable Unit temperatureUnit;
  boolean inAnyOrder;

  /** Takes 1,234 for a decimal number where nothing else in the file settles it. */
  boolean hasNoThousands;

  List<String> missing = List.of();
  boolean linesAreAlwaysEnded;

  public LogOptions encoding(Charset value) {
    encoding = value;
    return this;
  }

  public LogOptions delimiter(Delimiter value) {
    delimiter = value;
    return this;
  }

  /** A point or a comma. */
  public LogOptions decimalMark(char value) {
    decimalMark = value;
    return this;
  }

  /** A workbook's sheet, by name or by number from 1. */
  public LogOptions sheet(String value) {
    sheet = value;
    return this;
  }

  /** The line of the column names, or 0 if there is none. */
  public LogOptions headerLine(int value) {
    headerLine = value;
    return this;
  }

  /** The line of the first row of readings. */
  public LogOptions firstLine(int value) {
    firstLine = value;
    return this;
  }

  /** By name or by number from 1. */
  public LogOptions timeColumn(String value) {
    timeColumn = value;
    return this;
  }

  /** The unit of numeric times, or of the first field of a stamp such as 12:30. */
  public LogOptions timeUnit(Unit value) {
    timeUnit = value;
    return this;
  }

  public LogOptions dateOrder(DateOrder value) {
    dateOrder = value;
    return this;
  }

  /** Spaces the rows evenly from 0, whatever times the log has. */
  public LogOptions samplePeriodSeconds(double value) {
    samplePeriodSeconds = value;
    return this;
  }

  /** By name, by number from 1, or "none". */
  public LogOptions fluxColumn(String value) {
    fluxColumn = value;
    return this;
  }

  /** Null if the user has said nothing, or "none". */
  @Nullable String namedFluxColumn() {
    return "none".equalsIgnoreCase(fluxColumn) ? null : fluxColumn;
  }

  /** For the columns of readings whose unit the file does not give, or gives in two ways. */
  public LogOptions temperatureUnit(Unit value) {
    temperatureUnit = value;
    return this;
  }

  /** Sorts the rows, lets several share a time, and keeps numeric times as they are written. */
  public LogOptions inAnyOrder() {
    inAnyOrder = true;
    hasNoThousands = true;
    return this;
  }

  /** Further words or numbers that stand for a missing reading. */
  public LogOptions missing(List<String> value) {
    missing = List.copyOf(value);
    return this;
  }

  /** What a table without times needs of these options, with this delimiter. */
  LogOptions forPlainTable(@Nullable Delimiter other) {
    LogOptions copy = new LogOptions();
    copy.encoding = encoding;
    copy.delimiter = other;
    copy.decimalMark = decimalMark;
    copy.sheet = sheet;
    copy.headerLine = headerLine;
    copy.firstLine = firstLine;
    copy.hasNoThousands = true;
    return copy;
  }

  /** The writer ends every line, so a last line without an end was torn. */
  public LogOptions linesAreAlwaysEnded() {
    linesAreAlwaysEnded = true;
    return this;
  }
}
