package io.lambdarig.sim.internal;

import java.util.Map;
import java.util.stream.IntStream;

/** The frames of Modbus RTU, from a device's side. Each char of a string here is one byte. */
public final class Rtu {
  public static final int ILLEGAL_FUNCTION = 1;
  public static final int ILLEGAL_ADDRESS = 2;
  public static final int WRITE_REGISTERS = 16;
  private static final int MOST_REGISTERS = 125;

  /** Of a read, and of a write of one register with function 6. */
  public static final int REQUEST_BYTES = 8;

  private Rtu() {}

  /** The length of the sound request that the bytes begin with, or 0. */
  public static int requestLength(CharSequence bytes) {
    boolean counted = bytes.length() > 6 && bytes.charAt(1) == WRITE_REGISTERS;
    int length = counted ? REQUEST_BYTES + 1 + bytes.charAt(6) : REQUEST_BYTES;
    return bytes.length() >= length && crc(bytes.subSequence(0, length)) == 0 ? length : 0;
  }

  /** The two bytes at this place, the high one first. */
  public static int word(String frame, int at) {
    return frame.charAt(at) << 8 | frame.charAt(at + 1);
  }

  /** Whether a device with these registers can serve a request for this run of them. */
  public static boolean covers(Map<Integer, Integer> registers, int first, int count) {
    return count <= MOST_REGISTERS
        && IntStream.range(first, first + count).allMatch(registers::containsKey);
  }

  /** The answer to a sound request to read, from a device with these registers. */
  public static String answerRead(String request, Map<Integer, Integer> registers) {
    int first = word(request, 2);
    int count = word(request, 4);
    if (!covers(registers, first, count)) {
      return exception(request, ILLEGAL_ADDRESS);
    }
    StringBuilder reply = new StringBuilder(request.substring(0, 2)).append((char) (2 * count));
    for (int register = first; register < first + count; register++) {
      int value = registers.getOrDefault(register, 0);
      reply.append((char) (value >> 8 & 0xFF)).append((char) (value & 0xFF));
    }
    return withCrc(reply.toString());
  }

  public static String exception(String request, int code) {
    return withCrc(request.substring(0, 1) + (char) (request.charAt(1) | 0x80) + (char) code);
  }

  public static String withCrc(String frame) {
    int crc = crc(frame);
    return frame + (char) (crc & 0xFF) + (char) (crc >> 8);
  }

  /** CRC-16/MODBUS, bit by bit so as to share nothing with the driver's. A sound frame gives 0. */
  public static int crc(CharSequence bytes) {
    int crc = 0xFFFF;
    for (int i = 0; i < bytes.length(); i++) {
      crc ^= bytes.charAt(i);
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
      }
    }
    return crc;
  }
}
