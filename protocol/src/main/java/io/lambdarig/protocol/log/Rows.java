package io.lambdarig.protocol.log;

import org.jspecify.annotations.Nullable;

/** One pass over a file's rows, blank ones included. */
interface Rows extends AutoCloseable {
  /** The next row, or null at the end. */
  @Nullable Row next() throws LogException;

  /** Once {@link #next} has given null: whether the last line lacked its end. */
  boolean endedMidLine();

  @Override
  void close();
}
