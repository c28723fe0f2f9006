package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.internal.Encodings;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A log on disk.
 *
 * @param name what messages call it
 * @param content the same, or a temporary copy of a pipe, which cannot be read twice
 */
record LogFile(Path name, Path content) implements AutoCloseable {
  static LogFile of(Path path) throws LogException {
    try {
      if (Files.isDirectory(path)) {
        throw new LogException(path, "it is a folder", "Name the log file in it");
      }
      Limits.checkSize(path, Files.size(path));
      return Files.isRegularFile(path) ? new LogFile(path, path) : copyOfPipe(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static LogFile copyOfPipe(Path path) throws IOException, LogException {
    LogFile copy = new LogFile(path, Files.createTempFile("lambdarig", ".log"));
    try (InputStream in = Files.newInputStream(path);
        OutputStream out = Files.newOutputStream(copy.content)) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        total += count;
        Limits.checkSize(path, total);
        out.write(buffer, 0, count);
      }
      return copy;
    } catch (IOException | LogException e) {
      copy.close();
      throw e;
    }
  }

  /** Tells the format from the first bytes, whatever the file is called. */
  Source source(LogOptions options, Cells cells, Notes notes) throws LogException {
    byte[] head;
    try (InputStream in = Files.newInputStream(content)) {
      head = in.readNBytes(Limits.HEAD_CHARS);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    if (head.length == 0) {
      throw new LogException(name, "it is empty", "Export the log again");
    }
    if (Encodings.startsWith(head, 'P', 'K', 3, 4)) {
      return new SheetSource(this, options, cells, notes);
    }
    if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new LogException(
          name,
          "it is an old .xls workbook, or has a password",
          "Save it as .xlsx without a password, or as CSV");
    }
    if (Encodings.startsWith(head, 0x1F, 0x8B)) {
      throw new LogException(name, "it is compressed", "Unpack it with gunzip");
    }
    return new TextSource(this, head, options, cells);
  }

  static LogException unreadable(Path name, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new LogException(name, "there is no such file", "Check the path");
    }
    if (cause instanceof AccessDeniedException) {
      return new LogException(name, "permission is denied", "Check its owner and permissions");
    }
    return new LogException(
        name, "it cannot be read (" + cause.getMessage() + ")", "Check the path and the disk");
  }

  static void closeAfterReading(Closeable input) {
    try {
      input.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }

  @Override
  public void close() {
    if (!content.equals(name)) {
      closeAfterReading(() -> Files.deleteIfExists(content));
    }
  }
}
