package io.lambdarig.device.serial.internal;

import java.util.Optional;

/**
 * How Modbus messages are wrapped for one link. A message is the address, the function and its
 * data, with one byte to a char.
 */
interface ModbusFraming extends Framing {
  int EXCEPTION = 0x80;
  int WRITE_REGISTERS = 0x10;

  /** The frame of a new request. */
  String wrap(String message);

  /** The message in a sound frame, or nothing if the frame is noise or an echo. */
  Optional<String> unwrap(String frame);

  /** Whether a sound frame may answer the latest request, as far as its wrapping tells. */
  default boolean isLatest(String frame) {
    return true;
  }

  /** The answer to a write is an acknowledgement, and no reply. */
  @Override
  default boolean isReply(String frame) {
    return unwrap(frame).filter(message -> function(message) != WRITE_REGISTERS).isPresent();
  }

  static int function(String message) {
    return message.charAt(1) & ~EXCEPTION;
  }

  static boolean isException(String message) {
    return (message.charAt(1) & EXCEPTION) != 0;
  }

  /** Two bytes, the high one first. */
  static String word(int value) {
    return new String(new char[] {(char) (value >> 8 & 0xFF), (char) (value & 0xFF)});
  }
}
