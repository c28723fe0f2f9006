package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Modbus RTU frames, from j2mod's messages and CRC. Its own transport is not used: that blocks for
 * seconds on a silent module and can take a late reply for the next one.
 */
final class ModbusFrames implements Framing {
  /** The address, the function, and the byte count or exception code. */
  static final int HEADER_BYTES = 3;

  static final int CRC_BYTES = 2;
  private static final int REQUEST_BYTES = 8;

  private final List<String> requests;

  /** The frames on a bus where these requests are sent, and perhaps echoed by the adapter. */
  ModbusFrames(List<String> requests) {
    this.requests = requests;
  }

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

  /**
   * Tries every byte as a frame's first, since an adapter may add any byte as it turns the line
   * around, and a wrong start can claim a length that never comes.
   */
  @Override
  public int length(CharSequence stream) {
    String bytes = stream.toString();
    for (int start = 0; start < bytes.length(); start++) {
      int length = lengthAt(bytes, start);
      if (length > 0) {
        return start > 0 ? start : length;
      }
    }
    return bytes.length() == 1 && !isAddress(bytes.charAt(0)) ? 1 : 0;
  }

  /** The length of the echo or sound reply that begins here, or 0. */
  private int lengthAt(String bytes, int start) {
    // An echo has a sound CRC too, and with a zero byte more or less may have a reply's length.
    String head = bytes.substring(start, Math.min(bytes.length(), start + REQUEST_BYTES));
    if (requests.stream().anyMatch(request -> request.startsWith(head))) {
      return head.length() == REQUEST_BYTES ? REQUEST_BYTES : 0;
    }
    if (head.length() < HEADER_BYTES) {
      return 0;
    }
    int end = start + HEADER_BYTES + (isException(head) ? 0 : head.charAt(2)) + CRC_BYTES;
    return end <= bytes.length() && isReply(bytes.substring(start, end)) ? end - start : 0;
  }

  private boolean isAddress(char first) {
    return requests.stream().anyMatch(request -> request.charAt(0) == first);
  }

  @Override
  public boolean isReply(String frame) {
    int body = frame.length() - CRC_BYTES;
    if (body < HEADER_BYTES || !isAddress(frame.charAt(0))) {
      return false;
    }
    int function = frame.charAt(1) & ~Modbus.EXCEPTION_OFFSET;
    int dataBytes = isException(frame) ? 0 : frame.charAt(2);
    if ((function != Modbus.READ_INPUT_REGISTERS && function != Modbus.READ_MULTIPLE_REGISTERS)
        || dataBytes % 2 != 0
        || body != HEADER_BYTES + dataBytes) {
      return false;
    }
    int[] crc = ModbusUtil.calculateCRC(frame.getBytes(ISO_8859_1), 0, body);
    return frame.charAt(body) == crc[0] && frame.charAt(body + 1) == crc[1];
  }

  /** An echo or a stray byte says nothing of the module, which keeps its whole time to answer. */
  @Override
  public boolean isNoise(String frame) {
    return frame.length() >= HEADER_BYTES + CRC_BYTES && !requests.contains(frame);
  }
}
