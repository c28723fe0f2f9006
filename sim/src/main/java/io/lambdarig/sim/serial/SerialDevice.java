package io.lambdarig.sim.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.lambdarig.sim.internal.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A port that exists: the far end of a null-modem cable or of a socat pair. */
public final class SerialDevice implements Wire {
  private static final int WAIT_MILLIS = 100;

  private final Path path;
  private final int baud;
  private final int parity;
  private final int stopBits;
  private volatile @Nullable SerialPort port;
  private @Nullable Thread reader;

  /** {@code parity} is 'N', 'E' or 'O'. */
  public SerialDevice(Path path, int baud, char parity, int stopBits) {
    this.path = path;
    this.baud = baud;
    this.parity =
        switch (parity) {
          case 'E' -> SerialPort.EVEN_PARITY;
          case 'O' -> SerialPort.ODD_PARITY;
          default -> SerialPort.NO_PARITY;
        };
    this.stopBits = stopBits == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
  }

  @Override
  public void plug(Consumer<String> receiver) throws IOException {
    Path device = path.toRealPath();
    SerialPort opened;
    try {
      opened = SerialPort.getCommPort(device.toString());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("it has gone", e);
    }
    // A pseudo-terminal refuses to open with a parity bit.
    opened.setComPortParameters(
        baud, 8, stopBits, device.startsWith("/dev/pts") ? SerialPort.NO_PARITY : parity);
    opened.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, WAIT_MILLIS, 0);
    if (!opened.openPort()) {
      throw new IOException(
          Files.isWritable(device)
              ? "it is in use, or is no serial port"
              : "permission is denied (join the group dialout)");
    }
    port = opened;
    reader = Threads.start("port " + path, () -> listen(opened, receiver));
  }

  private void listen(SerialPort opened, Consumer<String> receiver) {
    byte[] buffer = new byte[512];
    while (port != null) {
      int count = opened.readBytes(buffer, buffer.length);
      if (count > 0) {
        receiver.accept(new String(buffer, 0, count, ISO_8859_1));
      } else if (count < 0) {
        Threads.pause(WAIT_MILLIS);
      }
    }
  }

  @Override
  public void send(String bytes) {
    SerialPort opened = port;
    if (opened != null) {
      opened.writeBytes(bytes.getBytes(ISO_8859_1), bytes.length());
    }
  }

  /** The controller's end stays, so it meets silence. */
  @Override
  public void unplug() {
    SerialPort opened = port;
    port = null;
    if (opened != null && reader != null) {
      Threads.join(reader);
      opened.closePort();
    }
  }
}
