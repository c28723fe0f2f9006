package io.lambdarig.protocol.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands on rows by rising time. The rows wait in a temporary file, so that memory holds only their
 * times and places.
 */
final class SortedRows implements TimedRows {
  /** No cell has it, as the text's zeros are dropped. */
  private static final String BETWEEN_CELLS = "\0";

  private final Path file;
  private final TimedRows rows;
  private final boolean fromZero;
  private double[] seconds = new double[256];
  private int[] lines = new int[256];
  private long[] ends = new long[256];
  private int[] order = new int[0];
  private int handedOn;
  private @Nullable Path spoolPath;
  private @Nullable RandomAccessFile spool;

  /** With {@code fromZero}, the earliest row's time becomes 0. */
  SortedRows(Path file, TimedRows rows, boolean fromZero) {
    this.file = file;
    this.rows = rows;
    this.fromZero = fromZero;
  }

  @Override
  public @Nullable Timed next() throws LogException {
    try {
      if (spool == null) {
        spoolPath = Files.createTempFile("lambdarig", ".rows");
        order = sorted(writeAll(spoolPath));
        spool = new RandomAccessFile(spoolPath.toFile(), "r");
      }
      return handedOn < order.length ? read(spool, order[handedOn++]) : null;
    } catch (IOException e) {
      throw new LogException(
          file,
          "its rows cannot be sorted in a temporary file (" + e.getMessage() + ")",
          "Make room in " + System.getProperty("java.io.tmpdir"));
    }
  }

  private int writeAll(Path path) throws IOException, LogException {
    int count = 0;
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
      for (Timed timed = rows.next(); timed != null; timed = rows.next()) {
        if (count == ends.length) {
          seconds = Arrays.copyOf(seconds, count + count / 2);
          lines = Arrays.copyOf(lines, seconds.length);
          ends = Arrays.copyOf(ends, seconds.length);
        }
        byte[] bytes = String.join(BETWEEN_CELLS, timed.row().cells()).getBytes(UTF_8);
        out.write(bytes);
        seconds[count] = timed.seconds() + 0.0; // Adding zero turns −0 into 0.
        lines[count] = (int) timed.row().line();
        ends[count] = start(count) + bytes.length;
        count++;
      }
    }
    return count;
  }

  /** Sorts each row's rank and place as one number, which keeps equal times in the file's order. */
  private int[] sorted(int count) {
    double[] rising = Arrays.copyOf(seconds, count);
    Arrays.sort(rising);
    long[] keys = new long[count];
    Arrays.setAll(keys, row -> (long) Arrays.binarySearch(rising, seconds[row]) << 32 | row);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private Timed read(RandomAccessFile in, int row) throws IOException {
    byte[] bytes = new byte[(int) (ends[row] - start(row))];
    in.seek(start(row));
    in.readFully(bytes);
    List<String> cells = Arrays.asList(new String(bytes, UTF_8).split(BETWEEN_CELLS, -1));
    // No stamp is finer than a nanosecond, so this drops only what the subtraction adds.
    double time =
        fromZero ? Math.rint((seconds[row] - seconds[order[0]]) * 1e9) / 1e9 : seconds[row];
    return new Timed(new Row(lines[row], cells, ""), time);
  }

  private long start(int row) {
    return row == 0 ? 0 : ends[row - 1];
  }

  @Override
  public void close() {
    rows.close();
    if (spool != null) {
      LogFile.closeAfterReading(spool);
    }
    Path path = spoolPath;
    if (path != null) {
      LogFile.closeAfterReading(() -> Files.deleteIfExists(path));
    }
  }
}
