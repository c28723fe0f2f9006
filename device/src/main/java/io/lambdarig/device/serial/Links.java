package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.solver.internal.Internal;

/** Opens the kind of link that a {@link Port} calls for. */
@Internal
public final class Links {
  private Links() {}

  public static Link open(Port port, Link.Access access) throws InstrumentException {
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

  /** What to check when an instrument on this port says nothing, or nothing that makes sense. */
  public static String advice(Port port) {
    if (!(port instanceof Port.Serial serial)) {
      return "Check that this is its address and that no other program is connected to it";
    }
    return UsbtmcFile.isAt(serial.path())
        ? "Check that this is its device and that no other program is using it"
        : "Check that it is switched on, that this is its port, and that it is set to "
            + serial.baud()
            + " baud (the keys are baud, parity and stop_bits)";
  }
}
