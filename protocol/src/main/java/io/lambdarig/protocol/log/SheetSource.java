package io.lambdarig.protocol.log;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The sheet of an .xlsx workbook that holds the log. */
final class SheetSource implements Source {
  /** Sheets of readings shrink about tenfold. The same bound as Apache POI's. */
  private static final int LARGEST_RATIO = 100;

  private static final long ALWAYS_ALLOWED_BYTES = 8L << 20;

  /** Parts other than sheets, the shared texts above all, are held in memory. */
  private static final long HELD_PART_BYTES = 48L << 20;

  private static final int MOST_SHEETS_TRIED = 32;

  private final LogFile file;
  private final int index;
  private final String sheet;

  SheetSource(LogFile file, LogOptions options, Cells cells, Notes notes) throws LogException {
    this.file = file;
    checkUnpackedSize();
    List<String> names;
    try (SheetRows first = new SheetRows(file, 0)) {
      names = first.sheetNames();
    }
    index = options.sheet == null ? firstTable(names, cells, notes) : find(options.sheet, names);
    sheet = names.get(index);
  }

  private int find(String wanted, List<String> names) throws LogException {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).strip().equalsIgnoreCase(wanted.strip())) {
        return i;
      }
    }
    double number = Numeral.plain(wanted, '.');
    if (number >= 1 && number <= names.size()) {
      return (int) number - 1;
    }
    throw new LogException(
        file.name(),
        "it has no sheet " + Cells.quote(wanted),
        "Set log.sheet to one of " + Columns.listed(names));
  }

  /** Passes over cover sheets: takes the first with at least half the numbers of the fullest. */
  private int firstTable(List<String> names, Cells cells, Notes notes) throws LogException {
    if (names.size() == 1) {
      return 0;
    }
    List<Integer> counts = new ArrayList<>();
    for (int i = 0; i < Math.min(names.size(), MOST_SHEETS_TRIED); i++) {
      try (Rows rows = new SheetRows(file, i)) {
        counts.add(Head.read(rows, cells).rowsWithValues(2));
      }
    }
    int most = Collections.max(counts);
    int chosen = 0;
    while (2 * counts.get(chosen) < most) {
      chosen++;
    }
    if (counts.stream().filter(count -> count > 1).count() > 1) {
      notes.add(
          "several sheets hold numbers, and "
              + Cells.quote(names.get(chosen))
              + " was read; log.sheet chooses another");
    }
    return chosen;
  }

  /** Unpacks and counts, since the sizes that a zip file states may be false. */
  private void checkUnpackedSize() throws LogException {
    try (ZipFile zip = new ZipFile(file.content().toFile())) {
      long allowed =
          Math.min(
              Limits.FILE_BYTES,
              ALWAYS_ALLOWED_BYTES + LARGEST_RATIO * file.content().toFile().length());
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels")) {
          boolean streamed = entry.getName().contains("worksheets/");
          try (InputStream in = zip.getInputStream(entry)) {
            allowed -= unpack(in, streamed ? allowed : Math.min(allowed, HELD_PART_BYTES));
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw SheetRows.damaged(file.name());
    }
  }

  private long unpack(InputStream in, long allowedBytes) throws IOException, LogException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > allowedBytes) {
        throw SheetRows.tooLarge(file.name());
      }
    }
    return total;
  }

  @Override
  public Rows open() throws LogException {
    return new SheetRows(file, index);
  }

  @Override
  public Optional<Delimiter> delimiter() {
    return Optional.empty();
  }

  @Override
  public String description() {
    return ".xlsx workbook, sheet " + Cells.quote(sheet);
  }
}
