package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.LocalSocket;
import java.io.IOException;
import java.net.BindException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a pin, a PWM channel or a chip for one run. Linux lets any number of processes write to a
 * channel or a bus, and a second would switch the first one's heater or restart its chips.
 *
 * <p>The lock is an abstract socket name. All users see the same names whatever their temporary
 * folder, they need no disk, and the kernel frees them when their process ends, however it ends.
 */
final class PartLock {
  private final List<String> names;
  private final List<LocalSocket> held = new ArrayList<>();

  /** Not yet taken. With no names it keeps nothing, which suits a model inside this process. */
  PartLock(String... names) {
    this.names = List.of(names);
  }

  /** Loads the native code for sockets now, so that {@link #evictHolder} is quick. */
  static void loadLibrary() {
    try {
      new LocalSocket().close();
    } catch (IOException | LinkageError e) {
      // Switching off does not depend on it.
    }
  }

  /** Takes all the names or none. */
  synchronized PartLock take(String instrument) throws InstrumentException {
    try {
      for (String name : names) {
        LocalSocket socket = new LocalSocket();
        held.add(socket);
        socket.bind(name);
      }
      return this;
    } catch (BindException e) {
      release();
      throw InstrumentException.inUse(
          "The "
              + instrument
              + " is in use by another LambdaRig run or check on this machine. Wait for it to end,"
              + " or stop it with `lambdarig off` and its rig file.");
    } catch (IOException | LinkageError e) {
      release();
      throw Claim.failure(
          "The " + instrument + " cannot be locked", e, "Allow LambdaRig to open Unix sockets.");
    }
  }

  /** Tells whoever holds the lock to switch off for good, and returns whether anyone does. */
  boolean evictHolder() {
    boolean told = false;
    try {
      for (String name : names) {
        told |= LocalSocket.send(name, "off");
      }
    } catch (LinkageError e) {
      // Switching off must go ahead without it.
    }
    return told;
  }

  /** Whether {@link #evictHolder} was called, in any process, since this was taken. */
  synchronized boolean isEvicted() {
    return held.stream().anyMatch(LocalSocket::hasMessage);
  }

  synchronized void release() {
    held.forEach(LocalSocket::close);
    held.clear();
  }
}
