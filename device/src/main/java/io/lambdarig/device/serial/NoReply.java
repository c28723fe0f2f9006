package io.lambdarig.device.serial;

/** One query failed on a link that still works. The message follows the instrument's name. */
final class NoReply extends Exception {
  NoReply(String message) {
    super(message);
  }
}
