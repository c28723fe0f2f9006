package io.lambdarig.testkit;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Places on this machine where nothing listens just now. */
public final class Loopback {
  private Loopback() {}

  public static int freePort() throws IOException {
    try (ServerSocket trial = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return trial.getLocalPort();
    }
  }

  public static String freeAddress() throws IOException {
    return "tcp://127.0.0.1:" + freePort();
  }
}
