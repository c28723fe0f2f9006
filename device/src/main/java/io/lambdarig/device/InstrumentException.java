package io.lambdarig.device;

/** An instrument is missing, lost or misbehaving. The message names it and gives the remedy. */
public final class InstrumentException extends Exception {
  public InstrumentException(String message) {
    super(message);
  }

  public InstrumentException(String message, Throwable cause) {
    super(message, cause);
  }
}
