package io.lambdarig.device.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.lambdarig.device.internal.NativeLibraries;
import io.lambdarig.device.run.Watchdog;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Tells systemd that the service is ready and that its control loop turns, as sd_notify(3)
 * describes. Java has no Unix datagram socket, hence the C library.
 */
public final class SystemdNotifier implements Watchdog {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;
  private static final long PERIOD_NANOS = 500_000_000;

  private final byte[] address;
  private boolean ready;
  private long sentNanos;

  /** {@code socket} is the value of NOTIFY_SOCKET: a path, or an abstract name after an @. */
  public SystemdNotifier(String socket) {
    NativeLibraries.locate();
    byte[] name = socket.replaceFirst("^@", "\0").getBytes(UTF_8);
    address =
        ByteBuffer.allocate(Short.BYTES + name.length)
            .order(ByteOrder.nativeOrder())
            .putShort(AF_UNIX)
            .put(name)
            .array();
  }

  @Override
  public void beat() {
    long now = System.nanoTime();
    if ((!ready || now - sentNanos >= PERIOD_NANOS)
        && send(ready ? "WATCHDOG=1" : "READY=1\nWATCHDOG=1")) {
      ready = true;
      sentNanos = now;
    }
  }

  @Override
  public void switchingOff() {
    beat();
  }

  /** A message that is lost is sent again at the next beat; if all are, systemd ends the run. */
  private boolean send(String message) {
    int socket = call("socket", (int) AF_UNIX, SOCK_DGRAM, 0);
    if (socket < 0) {
      return false;
    }
    byte[] bytes = message.getBytes(UTF_8);
    NativeLong length = new NativeLong(bytes.length);
    int sent = call("sendto", socket, bytes, length, MSG_DONTWAIT, address, address.length);
    call("close", socket);
    return sent == bytes.length;
  }

  private static int call(String function, Object... arguments) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, function).invokeInt(arguments);
  }
}
