package io.lambdarig.testkit;

import static io.lambdarig.testkit.Signal.signal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real Mosquitto on a free loopback port, open to all, which a test can stall or kill. */
public final class Mosquitto implements AutoCloseable {
  private final Path config;
  private final Path log;
  private final int port;
  private Process process;

  private Mosquitto(Path folder, int port) {
    config = folder.resolve("mosquitto-" + port + ".conf");
    log = folder.resolve("mosquitto-" + port + ".log");
    this.port = port;
  }

  /** Starts a broker whose files go in the folder; further lines may add a second listener. */
  public static Mosquitto start(Path folder, String... moreConfig) throws IOException {
    Mosquitto broker = new Mosquitto(folder, Loopback.freePort());
    List<String> lines = new ArrayList<>();
    // Started by root it would become the user "mosquitto", who cannot read a test's folder.
    lines.add("user " + System.getProperty("user.name"));
    lines.add("per_listener_settings true");
    lines.add("listener " + broker.port + " 127.0.0.1");
    lines.add("allow_anonymous true");
    lines.addAll(List.of(moreConfig));
    Files.write(broker.config, lines);
    broker.revive();
    return broker;
  }

  public int port() {
    return port;
  }

  public String url() {
    return "tcp://127.0.0.1:" + port;
  }

  /** Starts it again after {@link #kill}, on the same port, with nothing retained. */
  public void revive() throws IOException {
    process =
        new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", config.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Wait.until(
        "Mosquitto to start",
        () -> !process.isAlive() || Files.readString(log).contains("running"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  /** How often it has let in the client with this id, since it was last started. */
  public long connectionsOf(String clientId) throws IOException {
    return Files.readAllLines(log).stream()
        .filter(
            line -> line.contains("New client connected") && line.contains(" " + clientId + " "))
        .count();
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Freezes it: its sockets stay open and the kernel still accepts, but nothing is answered. */
  public void stall() throws IOException {
    signal("STOP", process.pid());
  }

  public void resume() throws IOException {
    signal("CONT", process.pid());
  }

  @Override
  public void close() {
    kill();
  }
}
