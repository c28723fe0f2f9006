package io.lambdarig.app.web;

import com.sun.net.httpserver.HttpServer;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.device.run.RunListener;
import io.lambdarig.protocol.message.Message;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.util.Optional;

/** Serves the dashboard for as long as a live command lasts. */
public final class Dashboard implements RunListener, AutoCloseable {
  static final int USUAL_PORT = 8080;

  private static final int BACKLOG = 128;

  static {
    // The JDK's server reads these once. By default it takes any number of connections, and holds
    // small writes back.
    System.setProperty("jdk.httpserver.maxConnections", "1000");
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", "65536");
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final Workers workers = new Workers();
  private final LiveView view;

  private Dashboard(HttpServer server, Gate gate, ShownRig rig, PrintWriter err) {
    this.server = server;
    view = new LiveView(rig);
    Routes routes = new Routes(gate, rig, view, err);
    server.setExecutor(workers);
    server.createContext("/", exchange -> routes.answer(new Request(exchange, workers)));
    server.start();
  }

  /** Starts serving and prints the address; empty if no port was named and none can be had. */
  public static Optional<Dashboard> open(
      DashboardSettings settings, ShownRig rig, PrintWriter err) {
    return open(settings, rig, err, USUAL_PORT);
  }

  static Optional<Dashboard> open(
      DashboardSettings settings, ShownRig rig, PrintWriter err, int usualPort) {
    int wanted = settings.port.orElse(usualPort);
    HttpServer server;
    try {
      server = listen(settings, wanted);
    } catch (IOException e) {
      String problem =
          "The dashboard cannot listen on "
              + settings.address.getHostAddress()
              + ", port "
              + wanted
              + ": "
              + e.getMessage()
              + ".";
      if (settings.port.isEmpty() && settings.address.isLoopbackAddress()) {
        err.println("warning: " + problem + " The run goes on without it.");
        return Optional.empty();
      }
      throw new BadInput(
          problem + " Check --http-host, or give another --http-port; 0 takes any free one.", e);
    }
    int port = server.getAddress().getPort();
    Gate gate = new Gate(settings, port);
    Dashboard dashboard = new Dashboard(server, gate, rig, err);
    err.println(
        "Dashboard: http://"
            + gate.usualName()
            + ":"
            + port
            + "/"
            + (wanted == 0 || wanted == port ? "" : " (port " + wanted + " is taken)"));
    return Optional.of(dashboard);
  }

  private static HttpServer listen(DashboardSettings settings, int port) throws IOException {
    HttpServer server = HttpServer.create();
    try {
      try {
        server.bind(new InetSocketAddress(settings.address, port), BACKLOG);
      } catch (IOException taken) {
        if (settings.port.isPresent()) {
          throw taken;
        }
        server.bind(new InetSocketAddress(settings.address, 0), BACKLOG);
      }
      return server;
    } catch (IOException e) {
      server.stop(0);
      throw e;
    }
  }

  InetSocketAddress address() {
    return server.getAddress();
  }

  @Override
  public void publish(Message message) {
    view.take(message);
  }

  /** Gives open pages the last news, within a second or so whatever they do. */
  @Override
  public void close() {
    view.close();
    workers.awaitIdle();
    workers.close();
    server.stop(0);
  }
}
