package io.lambdarig.protocol.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * The broker's packets, each cut to a bounded length. Paho allocates whatever length a packet
 * claims, up to 256 MB, so one large message on the command topic would otherwise exhaust the heap
 * of the process that controls the heater. A command that was cut is still too long, and is
 * refused.
 */
final class PacketInput extends InputStream {
  static final int MAX_PACKET_BYTES = 128 * 1024;
  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;

  private final DataInputStream source;
  private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

  PacketInput(InputStream source) {
    this.source = new DataInputStream(new BufferedInputStream(source));
  }

  @Override
  public int read() throws IOException {
    return current().read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : current().read(into, offset, length);
  }

  private InputStream current() throws IOException {
    if (packet.available() == 0) {
      ByteArrayOutputStream next = new ByteArrayOutputStream();
      next.write(source.readUnsignedByte());
      int claimed = readLength();
      byte[] body = new byte[Math.min(claimed, MAX_PACKET_BYTES)];
      source.readFully(body);
      source.skipNBytes(claimed - body.length);
      int rest = body.length;
      for (; rest >= MORE; rest >>= DIGIT_BITS) {
        next.write(rest | MORE);
      }
      next.write(rest);
      next.writeBytes(body);
      packet = new ByteArrayInputStream(next.toByteArray());
    }
    return packet;
  }

  /** MQTT's remaining length: up to four digits in base 128, the lowest first. */
  private int readLength() throws IOException {
    int length = 0;
    for (int place = 0; place < 4; place++) {
      int digit = source.readUnsignedByte();
      length |= (digit % MORE) << (place * DIGIT_BITS);
      if (digit < MORE) {
        return length;
      }
    }
    throw new IOException("its reply is not MQTT");
  }
}
