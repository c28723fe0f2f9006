package io.lambdarig.protocol.log;

import java.nio.file.Path;
import java.util.Locale;

/** How large a log may be. A day at 10 Hz on 16 sensors has 864,001 rows in about 250 MB. */
final class Limits {
  static final long FILE_BYTES = 1L << 30;
  static final int LINES = 2_000_000;
  static final int COLUMNS = 1024;
  static final int LINE_CHARS = 1 << 16;

  /** The table must start within this many lines, from which its layout is learnt. */
  static final int HEAD_LINES = 1000;

  static final int HEAD_CHARS = 1 << 20;

  private Limits() {}

  static void checkSize(Path file, long bytes) throws LogException {
    if (bytes > FILE_BYTES) {
      throw new LogException(
          file, "it is larger than the limit of 1 GiB", "Save a shorter stretch or fewer columns");
    }
  }

  static void checkRow(Path file, long line, int cells) throws LogException {
    if (line > LINES) {
      throw new LogException(
          file,
          "it has more than the limit of " + grouped(LINES) + " lines",
          "Save a shorter stretch, or every tenth row");
    }
    if (cells > COLUMNS) {
      throw new LogException(
          file,
          line,
          "it has more than the limit of " + grouped(COLUMNS) + " columns",
          "Save only the columns you need");
    }
  }

  static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
