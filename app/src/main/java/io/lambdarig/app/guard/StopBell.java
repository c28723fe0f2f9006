package io.lambdarig.app.guard;

import com.sun.jna.Platform;
import io.lambdarig.app.bench.internal.HeaterPlace;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.internal.LocalSocket;
import io.lambdarig.device.run.Watchdog;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * How {@code off} reaches a series, which has no guard between its runs and yet will heat again.
 *
 * <p>It listens on two sockets, which end with its process. One is named after the port or pin of
 * the heater in use. The other is named after the rig file, because the next run will heat wherever
 * that file then says, and {@code off} may read the new place before the series does.
 */
@Internal
public final class StopBell implements Watchdog, AutoCloseable {
  private final boolean listens;
  private final Runnable stop;
  private final Map<String, LocalSocket> sockets = new HashMap<>();

  /** A bell that, if the heater is real, calls {@code stop} at the first beat after a ring. */
  public StopBell(boolean real, Runnable stop) {
    listens = real && Platform.isLinux();
    this.stop = stop;
  }

  /** Listens for this rig from now on, and lets go of a heater that an earlier one had. */
  public void follow(Rig rig) {
    List<String> wanted = listens ? names(rig) : List.of();
    wanted.stream().filter(name -> !sockets.containsKey(name)).forEach(this::listen);
    beat(); // A ring that has already come must not be lost with its socket.
    for (String name : List.copyOf(sockets.keySet())) {
      if (!wanted.contains(name)) {
        Objects.requireNonNull(sockets.remove(name)).close();
      }
    }
  }

  /** Returns whether a series was listening. */
  static boolean ring(Rig rig) {
    boolean heard = false;
    for (String name : names(rig)) {
      heard |= Platform.isLinux() && LocalSocket.send(name, "stop");
    }
    return heard;
  }

  @Override
  public void beat() {
    for (LocalSocket socket : sockets.values()) {
      if (socket.hasMessage()) {
        close();
        stop.run();
        return;
      }
    }
  }

  @Override
  public void close() {
    sockets.values().forEach(LocalSocket::close);
    sockets.clear();
  }

  private void listen(String name) {
    LocalSocket socket = null;
    try {
      socket = new LocalSocket();
      socket.bind(name);
      sockets.put(name, socket);
    } catch (IOException taken) {
      // Another series has this heater, and opening it will say so.
      if (socket != null) {
        socket.close();
      }
    }
  }

  /** Where {@code --set} places the heater, one file may serve several and cannot move this one. */
  private static List<String> names(Rig rig) {
    String ofTheHeater = name("series", HeaterPlace.of(rig));
    return HeaterPlace.isOverridden(rig)
        ? List.of(ofTheHeater)
        : List.of(ofTheHeater, name("series-of", HeaterPlace.canonical(rig.file().toString())));
  }

  /** A path may be too long for a socket's name, and a digest takes long to load. */
  private static String name(String kind, String path) {
    return "@lambdarig-" + kind + "-" + Integer.toHexString(path.hashCode());
  }
}
