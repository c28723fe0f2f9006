package io.lambdarig.protocol.log;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts text into rows, within the limits. */
final class TextRows implements Rows {
  private static final Pattern REST_OF_STAMP = Pattern.compile("\\d{3}(?:]| -+>?| \\[?INFO]?) ");

  /** How a board colours its lines for a terminal. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*m");

  // Characters that are not in text, so that the CSV parser hands over whole lines.
  private static final char NO_SEPARATOR = 0xFFFE;
  private static final char NO_QUOTE = 0xFFFF;

  private final Path file;
  private final Delimiter delimiter;
  private final LineWatch text;
  private final Iterator<CsvRecord> records;
  private long line;

  TextRows(Path file, Reader reader, Delimiter delimiter) {
    this.file = file;
    this.delimiter = delimiter;
    text = new LineWatch(reader);
    boolean spaces = delimiter == Delimiter.SPACE;
    records =
        CsvReader.builder()
            .fieldSeparator(spaces ? NO_SEPARATOR : delimiter.character)
            .quoteCharacter(spaces ? NO_QUOTE : '"')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(4 * Limits.LINE_CHARS)
            .build(
                CsvRecordHandler.builder()
                    .maxFields(2 * Limits.LINE_CHARS)
                    .maxFieldSize(2 * Limits.LINE_CHARS)
                    .maxRecordSize(2 * Limits.LINE_CHARS)
                    .build(),
                text)
            .iterator();
  }

  @Override
  public @Nullable Row next() throws LogException {
    CsvRecord record;
    try {
      if (!records.hasNext()) {
        return null;
      }
      record = records.next();
    } catch (UncheckedIOException | CsvParseException e) {
      throw explain(e);
    }
    line = record.getStartingLineNumber();
    List<String> fields =
        text.sawEscape
            ? record.getFields().stream().map(TextRows::uncoloured).toList()
            : record.getFields();
    Row row =
        delimiter == Delimiter.SPACE
            ? new Row(line, Spaces.split(fields.get(0)), fields.get(0))
            : new Row(line, tidy(fields), "");
    Limits.checkRow(file, line, row.width());
    return row;
  }

  static String uncoloured(String text) {
    return COLOUR.matcher(text).replaceAll("");
  }

  private List<String> tidy(List<String> fields) throws LogException {
    List<String> cells = text.sawQuote ? unquoted(fields) : fields;
    // A spreadsheet that opened the log with another delimiter saves each line as one quoted cell.
    String only = cells.get(0);
    if (cells.size() == 1
        && only.indexOf(delimiter.character) >= 0
        && Numeral.parse(only) == null) {
      cells = List.of(only.split(Pattern.quote(String.valueOf(delimiter.character)), -1));
    }
    return withStampApart(cells);
  }

  /** The parser leaves quotes that follow a space, or the = that keeps a cell text in Excel. */
  private List<String> unquoted(List<String> fields) throws LogException {
    List<String> cells = new ArrayList<>();
    for (String field : fields) {
      String cell = Cells.trim(field);
      if (swallowsRows(cell)) {
        throw openQuote(line);
      }
      int opening = cell.startsWith("=") ? 1 : 0;
      boolean quoted =
          cell.length() > opening + 1 && cell.startsWith("\"", opening) && cell.endsWith("\"");
      cells.add(quoted ? cell.substring(opening + 1, cell.length() - 1) : field);
    }
    return cells;
  }

  /** Gives a terminal's stamp a cell of its own. */
  private List<String> withStampApart(List<String> cells) {
    if (delimiter == Delimiter.COMMA && cells.size() > 1 && isCutInItsStamp(cells)) {
      List<String> joined = new ArrayList<>(cells.subList(1, cells.size()));
      joined.set(0, cells.get(0) + "," + cells.get(1));
      return StampPrefix.of(joined.get(0)) == null ? cells : withStampApart(joined);
    }
    StampPrefix prefix = StampPrefix.of(cells.get(0));
    if (prefix == null || (prefix.rest().isBlank() && !prefix.marked())) {
      return cells;
    }
    if (prefix.rest().isBlank() && cells.size() == 1) {
      return List.of("");
    }
    boolean oneDecimalComma = // 10:15:00 20,5
        !prefix.marked()
            && delimiter == Delimiter.COMMA
            && cells.size() == 2
            && Numeral.parse(prefix.rest() + "," + cells.get(1)) != null;
    if (oneDecimalComma) {
      return cells;
    }
    List<String> apart = new ArrayList<>(cells);
    apart.set(0, prefix.stamp());
    // In "[10:15:00],20.5" the stamp has its own cell already.
    if (!prefix.rest().isBlank() || !cells.get(0).matches(".*[\\])]")) {
      apart.add(1, prefix.rest());
    }
    return apart;
  }

  /** As in "10:15:00,123 INFO 20.5" or "[10:15:00,123] 20.5". */
  private static boolean isCutInItsStamp(List<String> cells) {
    return cells.get(1).indexOf(' ') > 0
        && cells.get(0).indexOf(':') > 0
        && REST_OF_STAMP.matcher(cells.get(1)).lookingAt()
        && StampPrefix.of(cells.get(0)) == null;
  }

  /** A heading or a remark may run over several lines, but those do not look like readings. */
  private boolean swallowsRows(String cell) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && cell.lines()
            .skip(1)
            .anyMatch(
                inner ->
                    inner.indexOf(delimiter.character) > 0
                        && inner.chars().filter(Character::isDigit).count() * 3 > inner.length());
  }

  private LogException explain(RuntimeException e) {
    if (text.lineChars > Limits.LINE_CHARS) {
      return new LogException(
          file,
          text.line,
          "it is longer than the limit of " + Limits.grouped(Limits.LINE_CHARS) + " characters",
          "Check that this is the log, with one row on each line");
    }
    return e instanceof UncheckedIOException failure && failure.getCause() != null
        ? LogFile.unreadable(file, failure.getCause())
        : openQuote(line + 1);
  }

  private LogException openQuote(long at) {
    return new LogException(file, at, "a quote opens and is not closed", "Close or remove it");
  }

  @Override
  public boolean endedMidLine() {
    return text.lineChars > 0;
  }

  @Override
  public void close() {
    LogFile.closeAfterReading(text);
  }

  /** Stops at an overlong line before the parser has to hold it, and drops zero bytes. */
  private static final class LineWatch extends Reader {
    private final Reader in;
    private long line = 1;
    private int lineChars;
    private char previous = '\n';
    private boolean sawQuote;
    private boolean sawEscape;

    LineWatch(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int kept = 0;
      while (kept == 0 && length > 0) {
        int count = in.read(buffer, offset, length);
        if (count < 0) {
          return count;
        }
        for (int i = offset; i < offset + count; i++) {
          char c = buffer[i];
          if (c == '\n' || c == '\r') {
            line += c == '\n' && previous == '\r' ? 0 : 1;
            lineChars = 0;
          } else if (c != 0 && ++lineChars > Limits.LINE_CHARS) {
            throw new IOException("Line " + line + " is too long.");
          }
          sawQuote |= c == '"';
          sawEscape |= c == 0x1B;
          if (c != 0 && c != 0xFEFF) {
            // Zeros amid a line stand for lost text, so its two ends must not join into a number.
            buffer[offset + kept++] = previous == 0 && lineChars > 0 ? '\uFFFD' : c;
          }
          previous = c;
        }
      }
      return kept;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
