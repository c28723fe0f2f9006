package io.lambdarig.device.serial.internal;

/** One query failed on a link that still works. The message follows the instrument's name. */
public final class NoReply extends Exception {
  public NoReply(String message) {
    super(message);
  }
}
