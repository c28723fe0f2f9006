package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.nio.ByteBuffer;

/**
 * Modbus RTU frames, from j2mod's messages and CRC. Its own transport is not used: that blocks for
 * seconds on a silent module and can take a late reply for the next one.
 */
final class ModbusFrames implements Framing {
  /** The address, the function, and the byte count or exception code. */
  static final int HEADER_BYTES = 3;

  static final int CRC_BYTES = 2;

  static String request(int address, int function, int register, int count) {
    ModbusRequest request =
        function == Modbus.READ_INPUT_REGISTERS
            ? new ReadInputRegistersRequest(register, count)
            : new ReadMultipleRegistersRequest(register, count);
    byte[] body = request.getMessage();
    ByteBuffer frame = ByteBuffer.allocate(2 + body.length + CRC_BYTES);
    frame.put((byte) address).put((byte) request.getFunctionCode()).put(body);
    int[] crc = ModbusUtil.calculateCRC(frame.array(), 0, frame.position());
    frame.put((byte) crc[0]).put((byte) crc[1]);
    return Framing.chars(frame.array(), frame.position());
  }

  static boolean isException(CharSequence frame) {
    return (frame.charAt(1) & Modbus.EXCEPTION_OFFSET) != 0;
  }

  @Override
  public int length(CharSequence bytes) {
    if (bytes.length() < HEADER_BYTES) {
      return 0;
    }
    int function = bytes.charAt(1) & ~Modbus.EXCEPTION_OFFSET;
    if (function != Modbus.READ_INPUT_REGISTERS && function != Modbus.READ_MULTIPLE_REGISTERS) {
      // Such as the stray byte that an RS-485 adapter makes as it turns the line around.
      return 1;
    }
    int length = HEADER_BYTES + (isException(bytes) ? 0 : bytes.charAt(2)) + CRC_BYTES;
    return bytes.length() >= length ? length : 0;
  }

  @Override
  public boolean isReply(String frame) {
    int body = frame.length() - CRC_BYTES;
    if (body < HEADER_BYTES) {
      return false;
    }
    int[] crc = ModbusUtil.calculateCRC(frame.getBytes(ISO_8859_1), 0, body);
    return frame.charAt(body) == crc[0] && frame.charAt(body + 1) == crc[1];
  }
}
