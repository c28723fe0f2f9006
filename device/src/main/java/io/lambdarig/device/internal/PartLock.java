package io.lambdarig.device.internal;

import io.lambdarig.device.InstrumentException;
import java.io.IOException;
import java.net.BindException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a pin, a PWM channel, a chip or a user's heater for one run. Linux lets any number of
 * processes write to a channel or a bus, and a second would switch the first one's heater or
 * restart its chips.
 *
 * <p>The lock is an abstract socket name. All users see the same names whatever their temporary
 * folder, they need no disk, and the kernel frees them when their process ends, however it ends.
 */
public final class PartLock {
  private final List<String> names;
  private final List<LocalSocket> held = new ArrayList<>();

  /** Not yet taken. With no names it keeps nothing, which suits a model inside this process. */
  public PartLock(String... names) {
    this.names = List.of(names);
  }

  /** Loads the native code for sockets now, so that {@link #evictHolder} is quick. */
  public static void loadLibrary() {
    try {
      new LocalSocket().close();
    } catch (IOException | LinkageError e) {
      // Switching off does not depend on it.
    }
  }

  /** Takes all the names or none. */
  public synchronized PartLock take(String instrument) throws InstrumentException {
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
      String remedy =
          e instanceof LinkageError
              ? "Keep LambdaRig's folder lib/native whole, on a disk from which programs may run."
              : "Allow LambdaRig to open Unix sockets.";
      throw new InstrumentException(
          "The " + instrument + " cannot be locked (" + e.getMessage() + "). " + remedy, e);
    }
  }

  /** Tells whoever holds the lock to switch off for good, and returns whether anyone does. */
  public boolean evictHolder() {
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
  public synchronized boolean isEvicted() {
    return held.stream().anyMatch(LocalSocket::hasMessage);
  }

  public synchronized void release() {
    held.forEach(LocalSocket::close);
    held.clear();
  }
}
