package io.lambdarig.sim.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.lambdarig.sim.internal.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A new pseudo-terminal, which a controller opens through a link as it would a serial device. */
public final class PseudoTerminal implements Wire {
  /** O_RDWR, O_NOCTTY and O_NONBLOCK, which are the same on x86 and ARM. */
  private static final int OPEN_FLAGS = 0x2 | 0x100 | 0x800;

  private static final short POLLIN = 0x1;
  private static final short POLLHUP = 0x10;
  private static final int WAIT_MILLIS = 50;
  private static final int NONE = -1;

  private final Path link;
  private volatile int master = NONE;
  private @Nullable Thread reader;

  public PseudoTerminal(Path link) {
    this.link = link;
  }

  /** Whether the path is the link of a pseudo-terminal that is being played now. */
  public static boolean isPlayedAt(Path path) {
    try {
      return Files.exists(path) && isOurs(Files.readSymbolicLink(path));
    } catch (IOException notALink) {
      return false;
    }
  }

  private static boolean isOurs(Path target) {
    return target.toString().matches("/proc/\\d+/root/dev/pts/\\d+");
  }

  @Override
  public void plug(Consumer<String> receiver) throws IOException {
    if (!Platform.isLinux()) {
      throw new IOException("pseudo-terminals are made on Linux only");
    }
    int descriptor = libc("posix_openpt", OPEN_FLAGS);
    if (descriptor < 0) {
      throw new IOException("the system has no pseudo-terminal left");
    }
    try {
      if (Files.isSymbolicLink(link) && Files.notExists(link)) {
        Files.delete(link);
      }
      // Through /proc the link dangles once this process is killed. A plain one would lead to
      // whichever terminal got the number next.
      Files.createSymbolicLink(
          link, Path.of("/proc/" + ProcessHandle.current().pid() + "/root" + unlock(descriptor)));
    } catch (IOException e) {
      libc("close", descriptor);
      throw e;
    }
    master = descriptor;
    reader = Threads.start("pty " + link, () -> listen(descriptor, receiver));
  }

  /** Makes the far end raw, so that it does not echo, and returns its path. */
  private static String unlock(int descriptor) {
    byte[] termios = new byte[256];
    libc("tcgetattr", descriptor, termios);
    libc("cfmakeraw", (Object) termios);
    libc("tcsetattr", descriptor, 0, termios);
    libc("grantpt", descriptor);
    libc("unlockpt", descriptor);
    Memory name = new Memory(64);
    libc("ptsname_r", descriptor, name, new NativeLong(name.size()));
    // From its first closing on, poll tells whether anybody has the far end open.
    libc("close", libc("open", name, OPEN_FLAGS));
    return name.getString(0);
  }

  private void listen(int descriptor, Consumer<String> receiver) {
    byte[] buffer = new byte[512];
    while (master == descriptor) {
      int events = poll(descriptor, WAIT_MILLIS);
      int count =
          (events & POLLIN) == 0
              ? 0
              : libc("read", descriptor, buffer, new NativeLong(buffer.length));
      if (count > 0) {
        receiver.accept(new String(buffer, 0, count, ISO_8859_1));
      } else if (events != 0) {
        Threads.pause(WAIT_MILLIS);
      }
    }
  }

  @Override
  public synchronized void send(String bytes) {
    if (master != NONE && (poll(master, 0) & POLLHUP) == 0) {
      libc("write", master, bytes.getBytes(ISO_8859_1), new NativeLong(bytes.length()));
    }
  }

  @Override
  public synchronized void unplug() {
    int descriptor = master;
    if (descriptor == NONE || reader == null) {
      return;
    }
    master = NONE;
    try {
      Files.deleteIfExists(link);
    } catch (IOException e) {
      // It dangles from here on, and the next plug replaces it.
    }
    Threads.join(reader);
    libc("close", descriptor);
  }

  /** The events of {@code struct pollfd {int fd; short events; short revents;}}. */
  private static int poll(int descriptor, int waitMillis) {
    try (Memory request = new Memory(8)) {
      request.setInt(0, descriptor);
      request.setShort(4, POLLIN);
      return libc("poll", request, new NativeLong(1), waitMillis) > 0 ? request.getShort(6) : 0;
    }
  }

  private static int libc(String function, Object... arguments) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, function).invokeInt(arguments);
  }
}
