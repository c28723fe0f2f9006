package io.lambdarig.device;

/** An instrument is missing, lost or misbehaving. The message names it and gives the remedy. */
public final class InstrumentException extends Exception {
  private final boolean inUse;

  public InstrumentException(String message) {
    this(message, false);
  }

  public InstrumentException(String message, Throwable cause) {
    super(message, cause);
    inUse = cause instanceof InstrumentException first && first.inUse;
  }

  private InstrumentException(String message, boolean inUse) {
    super(message);
    this.inUse = inUse;
  }

  /**
   * Another live process holds the instrument, which was therefore left untouched. A run that meets
   * this on opening its heater does not switch off what may be someone else's measurement.
   */
  public static InstrumentException inUse(String message) {
    return new InstrumentException(message, true);
  }

  /** Whether this, or the fault that it restates, came from {@link #inUse(String)}. */
  public boolean isInUse() {
    return inUse;
  }
}
