package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Link;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** A raw socket. Commands are far smaller than its send buffer, so a write does not block. */
final class TcpLink implements Link {
  private static final int CONNECT_TIMEOUT_MILLIS = 1000;

  private final Socket socket = new Socket();
  private final @Nullable AddressLock lock;

  private TcpLink(@Nullable AddressLock lock) {
    this.lock = lock;
  }

  static TcpLink open(Port.Tcp port, Access access) throws InstrumentException {
    InetSocketAddress address = new InetSocketAddress(port.host(), port.number());
    if (address.isUnresolved()) {
      throw new InstrumentException(
          "The host of " + port + " is unknown. Correct the key port, or give the IP address.");
    }
    TcpLink link = new TcpLink(access == Access.EXCLUSIVE ? AddressLock.take(address, port) : null);
    try {
      link.socket.setTcpNoDelay(true);
      link.socket.setSoTimeout(POLL_MILLIS);
      link.socket.connect(address, CONNECT_TIMEOUT_MILLIS);
      return link;
    } catch (IOException e) {
      link.close();
      throw new InstrumentException(
          "Cannot connect to "
              + port
              + " ("
              + e.getMessage()
              + "). Check that the instrument is on and on the network, and that this is its raw"
              + " socket's port: 5025 on most, 5555 on Rigol's, 502 for Modbus TCP.",
          e);
    }
  }

  @Override
  public boolean ready() throws IOException {
    return socket.getInputStream().available() > 0;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      int count = socket.getInputStream().read(buffer);
      if (count < 0) {
        throw new IOException("it closed the connection");
      }
      return count;
    } catch (SocketTimeoutException e) {
      return 0;
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // The descriptor is released all the same.
    }
    if (lock != null) {
      lock.release();
    }
  }
}
