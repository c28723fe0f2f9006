package io.lambdarig.app.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** The network between a rig and its broker. Cutting it looks to the broker like a killed rig. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> rigEnds = new CopyOnWriteArrayList<>();
  private final List<Socket> brokerEnds = new CopyOnWriteArrayList<>();
  private final AtomicInteger turnedAway = new AtomicInteger();
  private volatile boolean open = true;

  private volatile Predicate<String> offends = packet -> false;
  private volatile Predicate<String> isLate = packet -> false;
  private volatile Duration lateness = Duration.ZERO;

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
    inBackground(() -> forward(rig, broker));
    inBackground(
        () -> {
          try (rig) {
            answer(broker, rig);
          }
        });
  }

  private void forward(Socket rig, Socket broker) throws IOException {
    byte[] bytes = new byte[1 << 16];
    for (int count; (count = rig.getInputStream().read(bytes)) > 0; ) {
      if (offends.test(new String(bytes, 0, count, StandardCharsets.ISO_8859_1))) {
        rig.close();
        broker.close();
        return;
      }
      broker.getOutputStream().write(bytes, 0, count);
    }
  }

  private void answer(Socket broker, Socket rig) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(broker.getInputStream()));
    byte[] held = null;
    long dueNanos = 0;
    while (true) {
      byte[] packet = readPacket(in);
      if (held != null && System.nanoTime() - dueNanos > 0) {
        rig.getOutputStream().write(held);
        held = null;
      }
      if (isLate.test(new String(packet, StandardCharsets.ISO_8859_1))) {
        isLate = later -> false;
        held = packet;
        dueNanos = System.nanoTime() + lateness.toNanos();
      } else {
        rig.getOutputStream().write(packet);
      }
    }
  }

  /** MQTT 3.1.1, 2.2: a type, a length in base 128 with the lowest digit first, and a body. */
  private static byte[] readPacket(DataInputStream in) throws IOException {
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(in.readUnsignedByte());
    int length = 0;
    for (int shift = 0, digit = 128; digit >= 128; shift += 7) {
      digit = in.readUnsignedByte();
      packet.write(digit);
      length |= (digit % 128) << shift;
    }
    packet.writeBytes(in.readNBytes(length));
    return packet.toByteArray();
  }

  /**
   * Lets the broker's packets overtake its first such one for so long. It then goes just ahead of
   * the next, so a stall of the test cannot make it later.
   */
  void holdBack(Predicate<String> packet, Duration time) {
    lateness = time;
    isLate = packet;
  }

  /** Hangs up on a packet that the rig sends alone, given with one character for each byte. */
  void hangUpOn(Predicate<String> packet) {
    offends = packet;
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
