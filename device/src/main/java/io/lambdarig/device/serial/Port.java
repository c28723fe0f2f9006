package io.lambdarig.device.serial;

import java.nio.file.Path;

/** Where an instrument is connected. Its {@code toString} is what messages call it. */
public sealed interface Port {
  /** The parity bit after each byte's eight data bits. */
  enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** A serial device, or a link to one. */
  record Serial(Path path, int baud, Parity parity, int stopBits) implements Port {
    public Serial {
      if (baud <= 0 || stopBits < 1 || stopBits > 2) {
        throw new IllegalArgumentException(
            baud + " baud with " + stopBits + " stop bits; give a positive rate, and 1 or 2 bits.");
      }
    }

    @Override
    public String toString() {
      return path.toString();
    }
  }

  /** A raw socket: an instrument's LAN port or a serial device server. */
  record Tcp(String host, int number) implements Port {
    public Tcp {
      if (host.isBlank() || number < 1 || number > 65_535) {
        throw new IllegalArgumentException(
            host + ":" + number + " is no address; give a host and a port from 1 to 65535.");
      }
    }

    @Override
    public String toString() {
      return "tcp://" + host + ":" + number;
    }
  }
}
