package io.lambdarig.device.serial.internal;

import java.util.Optional;

/**
 * Modbus TCP frames. Six bytes stand before each message: a number that the answer repeats, two
 * zeros, and the message's length. There is no CRC.
 */
final class TcpFrames implements ModbusFraming {
  private static final int HEADER_BYTES = 6;

  /** An exception: the address, the function and its code. */
  private static final int SHORTEST_MESSAGE = 3;

  private static final int LONGEST_MESSAGE = 254;

  private int transaction;

  @Override
  public String wrap(String message) {
    transaction = (transaction + 1) & 0xFFFF;
    return ModbusFraming.word(transaction)
        + ModbusFraming.word(0)
        + ModbusFraming.word(message.length())
        + message;
  }

  /** Bytes that have no such header are one frame of noise, since nothing marks where they end. */
  @Override
  public int length(CharSequence bytes) {
    if (bytes.length() < HEADER_BYTES) {
      return 0;
    }
    if (!hasHeader(bytes)) {
      return bytes.length();
    }
    int length = HEADER_BYTES + bytes.charAt(HEADER_BYTES - 1);
    return length <= bytes.length() ? length : 0;
  }

  private static boolean hasHeader(CharSequence bytes) {
    return bytes.length() >= HEADER_BYTES
        && bytes.subSequence(2, HEADER_BYTES - 1).chars().allMatch(c -> c == 0)
        && bytes.charAt(HEADER_BYTES - 1) >= SHORTEST_MESSAGE
        && bytes.charAt(HEADER_BYTES - 1) <= LONGEST_MESSAGE;
  }

  @Override
  public Optional<String> unwrap(String frame) {
    return hasHeader(frame) ? Optional.of(frame.substring(HEADER_BYTES)) : Optional.empty();
  }

  @Override
  public boolean isLatest(String frame) {
    return frame.startsWith(ModbusFraming.word(transaction));
  }

  @Override
  public boolean isNoise(String frame) {
    return !hasHeader(frame);
  }
}
