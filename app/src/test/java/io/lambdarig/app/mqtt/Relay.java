package io.lambdarig.app.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** The network between a rig and its broker. Cutting it looks to the broker like a killed rig. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> rigEnds = new CopyOnWriteArrayList<>();
  private final List<Socket> brokerEnds = new CopyOnWriteArrayList<>();
  private final AtomicInteger turnedAway = new AtomicInteger();
  private volatile boolean open = true;

  private interface Task {
    void run() throws IOException;
  }

  Relay(int brokerPort) throws IOException {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            admit(listener.accept(), brokerPort);
          }
        });
  }

  private synchronized void admit(Socket rig, int brokerPort) throws IOException {
    if (!open) {
      rig.close();
      turnedAway.incrementAndGet();
      return;
    }
    Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
    rig.setTcpNoDelay(true);
    broker.setTcpNoDelay(true);
    rigEnds.add(rig);
    brokerEnds.add(broker);
    inBackground(() -> rig.getInputStream().transferTo(broker.getOutputStream()));
    inBackground(() -> broker.getInputStream().transferTo(rig.getOutputStream()));
  }

  private static void inBackground(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (IOException e) {
                // Cut.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  String url() {
    return "tcp://127.0.0.1:" + listener.getLocalPort();
  }

  int turnedAway() {
    return turnedAway.get();
  }

  /** Drops every connection, and each new one as soon as it is accepted. */
  synchronized void cut() throws IOException {
    open = false;
    cutRigEndOnly();
    for (Socket socket : brokerEnds) {
      socket.close();
    }
  }

  /** Leaves the broker believing in the old connection, as after a power cut. */
  void cutRigEndOnly() throws IOException {
    for (Socket socket : rigEnds) {
      socket.close();
    }
  }

  void mend() {
    open = true;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }
}
