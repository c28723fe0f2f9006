package io.lambdarig.device.serial;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.NativeLibraries;
import io.lambdarig.device.serial.internal.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A /dev/usbtmcN of the kernel's driver. It goes through the C library, because Java cannot set the
 * driver's timeout, and its 5 s would hold up a command to switch off.
 */
final class UsbtmcFile implements UsbtmcLink.Device {
  /** O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC. The driver blocks all the same. */
  private static final int OPEN_FLAGS = 0x2 | 0x100 | 0x800 | 0x80000;

  private static final int LOCK_EXCLUSIVE_NOW = 2 | 4;

  /** _IOW(91, 10, __u32) and _IOW(91, 25, __u8) of linux/usb/tmc.h. */
  private static final long SET_TIMEOUT = 0x40045B0AL;

  private static final long AUTO_ABORT = 0x40015B19L;

  private static final int EINTR = 4;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int ETIMEDOUT = 110;

  private final int descriptor;

  private UsbtmcFile(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Whether the path, or what it links to, has the name of such a device. */
  static boolean isAt(Path path) {
    try {
      return isNamedSo(path) || isNamedSo(path.toRealPath());
    } catch (IOException absent) {
      return false;
    }
  }

  private static boolean isNamedSo(Path path) {
    return String.valueOf(path.getFileName()).startsWith("usbtmc");
  }

  static UsbtmcFile open(Path path, Link.Access access) throws InstrumentException {
    if (!Platform.isLinux() || Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new InstrumentException(
          path + " is no USBTMC device of Linux. Correct the key port, or use the LAN socket.");
    }
    NativeLibraries.locate();
    int descriptor = call("open", path.toString(), OPEN_FLAGS);
    if (descriptor < 0) {
      throw new InstrumentException(refusal(path, Native.getLastError()));
    }
    if (access == Link.Access.EXCLUSIVE && call("flock", descriptor, LOCK_EXCLUSIVE_NOW) != 0) {
      call("close", descriptor);
      throw InstrumentException.inUse(
          path + " is in use. Stop the other run; `fuser -v " + path + "` names it.");
    }
    // Kernels before 4.20 lack these. The link then bounds the waits by itself.
    call("ioctl", descriptor, new NativeLong(SET_TIMEOUT), new int[] {UsbtmcLink.TIMEOUT_MILLIS});
    call("ioctl", descriptor, new NativeLong(AUTO_ABORT), new byte[] {1});
    return new UsbtmcFile(descriptor);
  }

  private static String refusal(Path path, int errno) {
    return errno == EACCES
        ? "Permission to open "
            + path
            + " is denied. Copy LambdaRig's 60-lambdarig.rules to /etc/udev/rules.d, plug the"
            + " instrument in again, and join the group with `sudo usermod -aG dialout $USER`."
        : "The USBTMC device "
            + path
            + " is not there (error "
            + errno
            + "). Plug the instrument in and switch it on; `ls /dev/usbtmc*` lists what is.";
  }

  @Override
  public byte[] read(int most) throws IOException {
    byte[] buffer = new byte[most];
    int count = call("read", descriptor, buffer, new NativeLong(most));
    int errno = Native.getLastError();
    if (count < 0 && errno != ETIMEDOUT && errno != EAGAIN && errno != EINTR) {
      throw new IOException("the device has gone (error " + errno + ")");
    }
    return Arrays.copyOf(buffer, Math.max(0, count));
  }

  @Override
  public void write(byte[] message) throws IOException {
    if (call("write", descriptor, message, new NativeLong(message.length)) != message.length) {
      throw new IOException("the device takes no command (error " + Native.getLastError() + ")");
    }
  }

  @Override
  public void close() {
    call("close", descriptor);
  }

  private static int call(String function, Object... arguments) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, function).invokeInt(arguments);
  }
}
