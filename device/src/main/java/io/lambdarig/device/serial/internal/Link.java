package io.lambdarig.device.serial.internal;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SerialLibrary;
import java.io.IOException;

/** An open {@link Port}. An IOException means that it is lost: close it and open another. */
public interface Link extends AutoCloseable {
  /** The longest that {@link #read} waits, and jSerialComm's shortest timeout. */
  int POLL_MILLIS = 100;

  /** Whether a second process may use the port too. */
  enum Access {
    EXCLUSIVE,
    /** Past a controller's lock, to switch a supply off. */
    SHARED
  }

  static Link open(Port port, Access access) throws InstrumentException {
    if (port instanceof Port.Serial serial) {
      return UsbtmcFile.isAt(serial.path())
          ? new UsbtmcLink(UsbtmcFile.open(serial.path(), access))
          : SerialLink.open(serial, access);
    }
    return TcpLink.open((Port.Tcp) port, access);
  }

  /** Loads the native code that the port needs, without touching the port. */
  static void loadLibrary(Port port) throws InstrumentException {
    if (port instanceof Port.Serial) {
      SerialLibrary.load(); // With it comes the way to the C library, which USBTMC needs.
    }
  }

  static InstrumentException lost(String instrument, IOException cause) {
    return new InstrumentException(
        "Lost the " + instrument + ": " + cause.getMessage() + ". Check its cable and its power.",
        cause);
  }

  /** What to check when an instrument on this port says nothing, or nothing that makes sense. */
  static String advice(Port port) {
    if (port instanceof Port.Serial serial && UsbtmcFile.isAt(serial.path())) {
      return "Check that this is its device and that no other program is using it";
    }
    return port instanceof Port.Serial serial
        ? "Check that it is switched on, that this is its port, and that it is set to "
            + serial.baud()
            + " baud (the keys are baud, parity and stop_bits)"
        : "Check that this is its address and that no other program is connected to it";
  }

  /** Whether {@link #read} would return at once. */
  boolean ready() throws IOException;

  /** Reads what has arrived, or returns 0 after {@link #POLL_MILLIS}. */
  int read(byte[] buffer) throws IOException;

  /** Sends the bytes in one piece, within a bounded time. */
  void write(byte[] bytes) throws IOException;

  @Override
  void close();
}
