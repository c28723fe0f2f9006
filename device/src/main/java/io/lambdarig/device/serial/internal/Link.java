package io.lambdarig.device.serial.internal;

import io.lambdarig.device.InstrumentException;
import java.io.IOException;

/** An open port. An IOException means that it is lost: close it and open another. */
public interface Link extends AutoCloseable {
  /** The longest that {@link #read} waits, and jSerialComm's shortest timeout. */
  int POLL_MILLIS = 100;

  /** Whether a second process may use the port too. */
  enum Access {
    EXCLUSIVE,
    /** Past a controller's lock, to switch a supply off. */
    SHARED
  }

  static InstrumentException lost(String instrument, IOException cause) {
    return new InstrumentException(
        "Lost the " + instrument + ": " + cause.getMessage() + ". Check its cable and its power.",
        cause);
  }

  /** Whether {@link #read} would return at once. */
  boolean ready() throws IOException;

  /** Reads what has arrived, or returns 0 after {@link #POLL_MILLIS}. */
  int read(byte[] buffer) throws IOException;

  /** Sends the bytes in one piece, within a bounded time. */
  void write(byte[] bytes) throws IOException;

  @Override
  void close();
}
