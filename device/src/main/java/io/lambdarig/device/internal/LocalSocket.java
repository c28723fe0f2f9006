package io.lambdarig.device.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.BindException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A Unix datagram socket on Linux, through the C library because Java has none. No call waits. A
 * name is a path, or after an @ an abstract name, which is in no folder and ends with its socket.
 */
public final class LocalSocket implements AutoCloseable {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int SOCK_CLOEXEC = 0x80000;
  private static final int MSG_PEEK = 0x2;
  private static final int MSG_DONTWAIT = 0x40;
  private static final int EADDRINUSE = 98;

  static {
    NativeLibraries.locate();
  }

  private final int descriptor;

  public LocalSocket() throws IOException {
    descriptor = call("socket", (int) AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (descriptor < 0) {
      throw new IOException("no socket: error " + Native.getLastError());
    }
  }

  /** Returns whether a socket of that name took the message. */
  public static boolean send(String name, String message) {
    byte[] address = address(name);
    byte[] bytes = message.getBytes(UTF_8);
    NativeLong length = new NativeLong(bytes.length);
    try (LocalSocket socket = new LocalSocket()) {
      return call("sendto", socket.descriptor, bytes, length, MSG_DONTWAIT, address, address.length)
          == bytes.length;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Gives the socket a name.
   *
   * @throws BindException if another socket has it
   */
  public void bind(String name) throws IOException {
    byte[] address = address(name);
    if (call("bind", descriptor, address, address.length) != 0) {
      int error = Native.getLastError();
      throw error == EADDRINUSE ? new BindException(name) : new IOException("error " + error);
    }
  }

  /** Whether any message has arrived. It is left unread. */
  public boolean hasMessage() {
    return call("recv", descriptor, new byte[1], new NativeLong(1), MSG_PEEK | MSG_DONTWAIT) >= 0;
  }

  /** Call it once only: the descriptor's number is soon reused. */
  @Override
  public void close() {
    call("close", descriptor);
  }

  private static byte[] address(String name) {
    byte[] bytes = name.replaceFirst("^@", "\0").getBytes(UTF_8);
    return ByteBuffer.allocate(Short.BYTES + bytes.length)
        .order(ByteOrder.nativeOrder())
        .putShort(AF_UNIX)
        .put(bytes)
        .array();
  }

  private static int call(String function, Object... arguments) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, function).invokeInt(arguments);
  }
}
