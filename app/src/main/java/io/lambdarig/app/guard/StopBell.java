package io.lambdarig.app.guard;

import com.sun.jna.Platform;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.internal.LocalSocket;
import io.lambdarig.device.run.Watchdog;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How {@code off} reaches a series, which has no guard between its runs and yet will heat again. It
 * is a socket named after the heater's port or pin, and ends with its process.
 */
@Internal
public final class StopBell implements Watchdog, AutoCloseable {
  private final Runnable stop;
  private @Nullable LocalSocket socket;

  /** Listens, if the heater is real, and calls {@code stop} at the first beat after a ring. */
  public StopBell(Rig rig, boolean real, Runnable stop) {
    this.stop = stop;
    try {
      if (real && Platform.isLinux()) {
        socket = new LocalSocket();
        socket.bind(name(rig));
      }
    } catch (IOException taken) {
      close(); // Another series has this heater, and opening it will say so.
    }
  }

  /** Returns whether a series was listening. */
  static boolean ring(Rig rig) {
    return Platform.isLinux() && LocalSocket.send(name(rig), "stop");
  }

  /** A port's path may be too long for a socket's name, and a digest takes long to load. */
  private static String name(Rig rig) {
    return "@lambdarig-series-" + Integer.toHexString(OtherGuards.place(rig).hashCode());
  }

  @Override
  public void beat() {
    if (socket != null && socket.hasMessage()) {
      close();
      stop.run();
    }
  }

  @Override
  public void close() {
    if (socket != null) {
      socket.close();
      socket = null;
    }
  }
}
