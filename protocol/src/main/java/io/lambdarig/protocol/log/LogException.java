package io.lambdarig.protocol.log;

import java.nio.file.Path;

/** A log that cannot be read. The message is whole: the file, the line, the cause, the remedy. */
public final class LogException extends Exception {
  /** Whether the message names a line. */
  final boolean isOfALine;

  /** A fault of the file as a whole. */
  public LogException(Path file, String problem, String remedy) {
    super(file + ": " + problem + ". " + remedy + ".");
    isOfALine = false;
  }

  /** A fault of one line, or of one row of a sheet, counted from 1. */
  public LogException(Path file, long line, String problem, String remedy) {
    super(file + ", line " + line + ": " + problem + ". " + remedy + ".");
    isOfALine = true;
  }
}
