package io.lambdarig.device.serial.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;

/**
 * Modbus RTU frames, with j2mod's CRC. Its own transport is not used: that blocks for seconds on a
 * silent module and can take a late reply for the next one.
 */
final class RtuFrames implements ModbusFraming {
  /** The address, the function, and the byte count or exception code. */
  private static final int HEADER_BYTES = 3;

  private static final int CRC_BYTES = 2;
  private static final int ACKNOWLEDGEMENT_BYTES = 8;
  private static final int MOST_REQUESTS = 64;

  private final Set<Integer> addresses;

  /** The latest different ones, any of which the adapter may echo. */
  private final Deque<String> requests = new ArrayDeque<>();

  RtuFrames(Set<Integer> addresses) {
    this.addresses = addresses;
  }

  @Override
  public String wrap(String message) {
    String frame = message + crc(message);
    requests.remove(frame);
    requests.addFirst(frame);
    if (requests.size() > MOST_REQUESTS) {
      requests.removeLast();
    }
    return frame;
  }

  private static String crc(String message) {
    int[] crc = ModbusUtil.calculateCRC(message.getBytes(ISO_8859_1), 0, message.length());
    return ModbusFraming.word(crc[0] << 8 | crc[1]);
  }

  /**
   * Tries every byte as a frame's first, since an adapter may add any byte as it turns the line
   * around, and a wrong start can claim a length that never comes.
   */
  @Override
  public int length(CharSequence stream) {
    String bytes = stream.toString();
    for (int start = 0; start < bytes.length(); start++) {
      int length = lengthAtStartOf(bytes.substring(start));
      if (length > 0) {
        return start > 0 ? start : length;
      }
    }
    return bytes.length() == 1 && !addresses.contains((int) bytes.charAt(0)) ? 1 : 0;
  }

  /** The length of the echo or sound answer that the bytes begin with, or 0. */
  private int lengthAtStartOf(String bytes) {
    // An echo has a sound CRC too, and with a zero byte more or less may have a reply's length.
    for (String request : requests) {
      if (bytes.startsWith(request)) {
        return request.length();
      }
    }
    int length = answerLength(bytes);
    boolean partOfEcho =
        length != ACKNOWLEDGEMENT_BYTES
            && requests.stream().anyMatch(request -> request.startsWith(bytes));
    return !partOfEcho && length <= bytes.length() && unwrap(bytes.substring(0, length)).isPresent()
        ? length
        : 0;
  }

  /** What the first bytes say of the length, or 0 if they begin no answer. */
  private int answerLength(String bytes) {
    if (bytes.length() < HEADER_BYTES || !addresses.contains((int) bytes.charAt(0))) {
      return 0;
    }
    int function = ModbusFraming.function(bytes);
    if (function != 3 && function != 4 && function != WRITE_REGISTERS) {
      return 0;
    }
    if (ModbusFraming.isException(bytes)) {
      return HEADER_BYTES + CRC_BYTES;
    }
    if (function == WRITE_REGISTERS) {
      return ACKNOWLEDGEMENT_BYTES;
    }
    return bytes.charAt(2) % 2 == 0 ? HEADER_BYTES + bytes.charAt(2) + CRC_BYTES : 0;
  }

  @Override
  public Optional<String> unwrap(String frame) {
    if (frame.isEmpty() || answerLength(frame) != frame.length()) {
      return Optional.empty();
    }
    String message = frame.substring(0, frame.length() - CRC_BYTES);
    return frame.endsWith(crc(message)) ? Optional.of(message) : Optional.empty();
  }

  /** An echo or a stray byte says nothing of the module, which keeps its whole time to answer. */
  @Override
  public boolean isNoise(String frame) {
    return frame.length() >= HEADER_BYTES + CRC_BYTES
        && !requests.contains(frame)
        && unwrap(frame).isEmpty();
  }
}
