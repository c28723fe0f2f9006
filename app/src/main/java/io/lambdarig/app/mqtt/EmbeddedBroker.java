package io.lambdarig.app.mqtt;

import io.lambdarig.device.Threads;
import io.lambdarig.protocol.mqtt.BrokerAddress;
import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Moquette on loopback, with nothing on disk and nothing sent to its makers. */
final class EmbeddedBroker implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String HOST = LOOPBACK.getHostAddress();
  private static final int BIND_ATTEMPTS = 3;
  private static final int MAX_MESSAGE_BYTES = 1 << 20;

  /** Moquette acknowledges a message before it forwards it, and cannot be asked whether it has. */
  private static final long LINGER_MILLIS = 300;

  // Netty falls back on this logger. A logger keeps its level only while it is held.
  private static final Logger NETTY_LOG = Logger.getLogger("io.netty");

  static {
    NETTY_LOG.setLevel(Level.OFF);
    // Netty is sized for thousands of clients, and its use of Unsafe makes Java 25 print warnings.
    Map.of(
            "io.netty.eventLoopThreads", "1",
            "io.netty.allocator.type", "unpooled",
            "io.netty.leakDetection.level", "disabled",
            "io.netty.noUnsafe", "true")
        .forEach(System.getProperties()::putIfAbsent);
  }

  private final Server server;
  private final BrokerAddress address;

  private EmbeddedBroker(Server server, int port) {
    this.server = server;
    address = new BrokerAddress(HOST, port, false);
  }

  /** Listens on the preferred port or, if that is taken or 0, on any free one. */
  static EmbeddedBroker start(int preferredPort) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return startOn(tryPort(attempt == 1 ? preferredPort : 0));
      } catch (IOException e) {
        if (attempt == BIND_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Far quicker than letting Moquette fail, and Moquette's own report of its port can lag. */
  private static int tryPort(int port) throws IOException {
    try (ServerSocket trial = new ServerSocket(port, 1, LOOPBACK)) {
      return trial.getLocalPort();
    }
  }

  private static EmbeddedBroker startOn(int port) throws IOException {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            IConfig.HOST_PROPERTY_NAME,
            HOST,
            IConfig.PORT_PROPERTY_NAME,
            Integer.toString(port),
            IConfig.WEB_SOCKET_PORT_PROPERTY_NAME,
            BrokerConstants.DISABLED_PORT_BIND,
            IConfig.ENABLE_TELEMETRY_NAME,
            "false",
            IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME,
            "false",
            IConfig.NETTY_MAX_BYTES_PROPERTY_NAME,
            Integer.toString(MAX_MESSAGE_BYTES),
            // What mosquitto_sub sends unless told otherwise.
            BrokerConstants.ALLOW_ZERO_BYTE_CLIENT_ID_PROPERTY_NAME,
            "true"));
    Server server = new Server();
    try {
      server.startServer(new MemoryConfig(settings), List.of(new WillKeeper(server)));
    } catch (RuntimeException e) {
      stopInBackground(server);
      throw new IOException(e.getMessage(), e);
    }
    return new EmbeddedBroker(server, port);
  }

  BrokerAddress address() {
    return address;
  }

  int clients() {
    return server.listConnectedClients().size();
  }

  @Override
  public void close() {
    if (clients() > 0) {
      try {
        Thread.sleep(LINGER_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    stopInBackground(server);
  }

  /**
   * Its sockets close at once, but Netty then sits out two seconds that no user should wait for.
   */
  private static void stopInBackground(Server server) {
    Threads.detach("broker-stop", server::stopServer);
  }
}
