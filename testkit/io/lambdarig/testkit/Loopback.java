package io.lambdarig.testkit;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Places on this machine where nothing listens just now. */
public final class Loopback {
  // Below the ports that Linux gives to outgoing connections, one of which could take a free port
  // before its server has started.
  private static final int FIRST_PORT = 20_000;
  private static final int PORTS = 12_000;

  /** Each JVM counts up from a place of its own, so that none is given a port twice. */
  private static final AtomicInteger NEXT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(PORTS));

  private Loopback() {}

  public static int freePort() throws IOException {
    for (int tried = 0; tried < PORTS; tried++) {
      int port = FIRST_PORT + NEXT.getAndIncrement() % PORTS;
      try (ServerSocket trial = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return trial.getLocalPort();
      } catch (BindException taken) {
        // The next one, then.
      }
    }
    throw new IOException("No loopback port is free.");
  }

  public static String freeAddress() throws IOException {
    return "tcp://127.0.0.1:" + freePort();
  }
}
