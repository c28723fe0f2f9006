package io.lambdarig.device.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A serial port through jSerialComm. Its {@code isOpen} stays true once the device has gone, so the
 * signs of loss are a read of -1 and a short write.
 */
final class SerialLink implements Link {
  private static final int WRITE_TIMEOUT_MILLIS = 1000;
  private static final int ENOENT = 2;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final String GONE = "the port has gone";

  private static final Set<SerialLink> OPEN = ConcurrentHashMap.newKeySet();

  private final SerialPort port;

  /** The library has no write timeout on Linux, and a hung USB device blocks a write for ever. */
  private final ExecutorService writer = Threads.worker("serial-writer");

  private SerialLink(SerialPort port) {
    this.port = port;
  }

  static boolean anyIsOpen() {
    return !OPEN.isEmpty();
  }

  static SerialLink open(Port.Serial serial, Access access) throws InstrumentException {
    Path device = locate(serial.path());
    SerialLibrary.load();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device.toString());
    } catch (SerialPortInvalidPortException e) {
      throw new InstrumentException(missing(serial.path()), e);
    }
    // A pseudo-terminal has no wire, and refuses to open with a parity bit.
    Port.Parity parity = device.startsWith("/dev/pts") ? Port.Parity.NONE : serial.parity();
    port.setComPortParameters(
        serial.baud(),
        8,
        serial.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        switch (parity) {
          case NONE -> SerialPort.NO_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
        });
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, POLL_MILLIS, 0);
    if (access == Access.SHARED) {
      port.disableExclusiveLock();
    }
    if (!port.openPort()) {
      int errno = port.getLastErrorCode();
      String message = refusal(serial.path(), errno);
      throw meansInUse(errno)
          ? InstrumentException.inUse(message)
          : new InstrumentException(message);
    }
    SerialLink link = new SerialLink(port);
    OPEN.add(link);
    return link;
  }

  /** For a missing path the library would try whatever in /dev has the same last name. */
  private static Path locate(Path path) throws InstrumentException {
    if (path.toString().matches("COM\\d+")) {
      return path;
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new InstrumentException(notSerial(path));
    }
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw new InstrumentException(Files.notExists(path) ? missing(path) : denied(path), e);
    }
  }

  /** ENOENT for a path that exists is the library's word for "open in this process". */
  private static boolean meansInUse(int errno) {
    return errno == EAGAIN || errno == EBUSY || errno == ENOENT;
  }

  static String refusal(Path path, int errno) {
    if (meansInUse(errno)) {
      return "The serial port "
          + path
          + " is in use. Stop the other run or close the serial monitor that holds it; `fuser -v "
          + path
          + "` names it.";
    }
    return errno == EACCES ? denied(path) : notSerial(path) + " (error " + errno + ")";
  }

  private static String denied(Path path) {
    return "Permission to open "
        + path
        + " is denied. Add the user to the port's group with `sudo usermod -aG dialout $USER`,"
        + " then log in again.";
  }

  private static String notSerial(Path path) {
    return path
        + " does not work as a serial port. Check the keys port, baud and parity; an instrument"
        + " whose USB socket is USBTMC has port = \"/dev/usbtmc0\".";
  }

  private static String missing(Path path) {
    List<String> present;
    try (Stream<Path> devices = Files.list(Path.of("/dev"))) {
      present = devices.map(Path::toString).filter(SerialLink::isUsbSerial).sorted().toList();
    } catch (IOException e) {
      present = List.of();
    }
    return "The serial port "
        + path
        + " does not exist. Plug the instrument in and switch it on, or correct the key port"
        + (present.isEmpty() ? "" : "; this machine has " + String.join(", ", present))
        + ". The names in /dev/serial/by-id do not change between boots.";
  }

  private static boolean isUsbSerial(String device) {
    return device.matches("/dev/tty(USB|ACM)\\d+");
  }

  @Override
  public boolean ready() {
    return port.bytesAvailable() != 0;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    Deadline pause = Deadline.in(Duration.ofMillis(10));
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw new IOException(GONE);
    }
    if (count == 0) {
      // A second process that closes the port clears its timeout, which would make callers spin.
      pause.await();
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    int written =
        CompletableFuture.supplyAsync(() -> port.writeBytes(bytes, bytes.length), writer)
            .completeOnTimeout(Integer.MIN_VALUE, WRITE_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
            .join();
    if (written != bytes.length) {
      throw new IOException(written == Integer.MIN_VALUE ? "the port takes no more data" : GONE);
    }
  }

  @Override
  public void close() {
    port.closePort();
    writer.shutdown();
    OPEN.remove(this);
  }
}
