package io.lambdarig.sim.internal;

/** The frames of Modbus RTU, from a device's side. Each char of a string here is one byte. */
public final class Rtu {
  public static final int ILLEGAL_FUNCTION = 1;
  public static final int ILLEGAL_ADDRESS = 2;
  public static final int WRITE_REGISTERS = 16;

  /** Of a read, and of a write of one register with function 6. */
  public static final int REQUEST_BYTES = 8;

  private Rtu() {}

  /** The length of the sound request that the bytes begin with, or 0. */
  public static int requestLength(CharSequence bytes) {
    boolean counted = bytes.length() > 6 && bytes.charAt(1) == WRITE_REGISTERS;
    int length = counted ? REQUEST_BYTES + 1 + bytes.charAt(6) : REQUEST_BYTES;
    return bytes.length() >= length && crc(bytes.subSequence(0, length)) == 0 ? length : 0;
  }

  public static String exception(int address, int function, int code) {
    return withCrc(new String(new char[] {(char) address, (char) (function | 0x80), (char) code}));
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
