package io.lambdarig.device.serial.internal;

/** One query failed on a link that still works. The message follows the instrument's name. */
public final class NoReply extends Exception {
  private final boolean garbled;

  public NoReply(String message) {
    this(message, false);
  }

  NoReply(String message, boolean garbled) {
    super(message);
    this.garbled = garbled;
  }

  /** Whether something came that has not the form of a reply. */
  public boolean isGarbled() {
    return garbled;
  }
}
