package io.lambdarig.device.serial;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.lambdarig.device.InstrumentException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two controllers on one machine from sharing an instrument that accepts several clients, as
 * a serial port's own lock does. The system releases it when its process ends, however that ends.
 */
final class AddressLock {
  /** A POSIX lock is lost when its process closes any descriptor of the file, so ask here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;

  private AddressLock(Path file) {
    this.file = file;
  }

  static AddressLock take(InetSocketAddress address, Port port) throws InstrumentException {
    String name = address.getAddress().getHostAddress() + "-" + address.getPort();
    Path file =
        Path.of(
            System.getProperty("java.io.tmpdir"), "lambdarig-" + name.replace(':', '_') + ".lock");
    if (HELD.add(file)) {
      AddressLock lock = new AddressLock(file);
      if (!lock.heldElsewhere()) {
        return lock;
      }
      lock.release();
    }
    throw InstrumentException.inUse(
        port + " is in use by another LambdaRig run on this machine. Stop that run first.");
  }

  private boolean heldElsewhere() {
    try {
      if (Files.notExists(file, NOFOLLOW_LINKS)) {
        Files.createFile(file).toFile().setWritable(true, false);
      }
      channel = FileChannel.open(file, READ, WRITE, NOFOLLOW_LINKS);
      return channel.tryLock() == null;
    } catch (IOException e) {
      // A full or read-only disk must not keep a supply from being reached and switched off.
      return false;
    }
  }

  void release() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      // The descriptor, and the lock with it, is released all the same.
    }
    HELD.remove(file);
  }
}
