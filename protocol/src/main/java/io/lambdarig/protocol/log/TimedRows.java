package io.lambdarig.protocol.log;

import org.jspecify.annotations.Nullable;

/** One stage of the reader, which hands on rows of readings with their times. */
interface TimedRows extends AutoCloseable {
  /** The next row, or null at the end. */
  @Nullable Timed next() throws LogException;

  @Override
  void close();
}
