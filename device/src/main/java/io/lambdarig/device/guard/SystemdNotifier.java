package io.lambdarig.device.guard;

import io.lambdarig.device.internal.LocalSocket;
import io.lambdarig.device.run.Watchdog;

/**
 * Tells systemd that the service is ready and that its control loop turns, as sd_notify(3)
 * describes. A message that is lost is sent again at the next beat; if all are, systemd ends the
 * run.
 */
public final class SystemdNotifier implements Watchdog {
  private static final long PERIOD_NANOS = 500_000_000;

  private final String socket;
  private boolean ready;
  private long sentNanos;

  /** {@code socket} is the value of NOTIFY_SOCKET: a path, or an abstract name after an @. */
  public SystemdNotifier(String socket) {
    this.socket = socket;
  }

  @Override
  public void beat() {
    long now = System.nanoTime();
    if ((!ready || now - sentNanos >= PERIOD_NANOS)
        && LocalSocket.send(socket, ready ? "WATCHDOG=1" : "READY=1\nWATCHDOG=1")) {
      ready = true;
      sentNanos = now;
    }
  }

  @Override
  public void switchingOff() {
    beat();
  }
}
