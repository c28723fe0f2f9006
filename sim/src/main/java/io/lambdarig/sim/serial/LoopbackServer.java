package io.lambdarig.sim.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambdarig.sim.internal.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An instrument's raw socket. It takes several clients, and answers the one that asked last. */
public final class LoopbackServer implements Wire {
  private static final int MOST_CLIENTS = 8;

  /** Text with no question mark, which asks for no reply. */
  private static final Pattern SETTINGS = Pattern.compile("[\\s!-~&&[^?]]*");

  private final InetSocketAddress address;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
  private @Nullable ServerSocket server;
  private @Nullable Thread acceptor;
  private volatile @Nullable Socket addressee;

  /** Who gets what is sent unasked, as by a board. */
  private volatile @Nullable Socket newest;

  public LoopbackServer(InetSocketAddress address) {
    if (address.isUnresolved() || !address.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException(address + " is not on loopback; give 127.0.0.1.");
    }
    this.address = address;
  }

  @Override
  public void plug(Consumer<String> receiver) throws IOException {
    ServerSocket listening = new ServerSocket(address.getPort(), 0, address.getAddress());
    server = listening;
    acceptor = Threads.start("server " + address, () -> accept(listening, receiver));
  }

  private void accept(ServerSocket listening, Consumer<String> receiver) {
    try {
      while (true) {
        Socket client = listening.accept();
        if (clients.size() < MOST_CLIENTS) {
          clients.add(client);
          newest = client;
          Threads.start("client of " + address, () -> listen(client, receiver));
        } else {
          client.close();
        }
      }
    } catch (IOException unplugged) {
      // Closing the server socket is what ends this thread.
    }
  }

  private void listen(Socket client, Consumer<String> receiver) {
    byte[] buffer = new byte[512];
    try (client) {
      client.setTcpNoDelay(true);
      for (int count; (count = client.getInputStream().read(buffer)) > 0; ) {
        String bytes = new String(buffer, 0, count, ISO_8859_1);
        // A second client's setting must not take away the reply that the first is waiting for.
        if (!SETTINGS.matcher(bytes).matches()) {
          addressee = client;
        }
        receiver.accept(bytes);
      }
      // A one-shot client such as netcat stops sending before its reply is ready.
      Threads.pause(200);
    } catch (IOException gone) {
      // An instrument carries on when its client goes.
    } finally {
      clients.remove(client);
    }
  }

  @Override
  public void send(String bytes) {
    Socket asker = addressee;
    Socket client = asker != null && !asker.isClosed() ? asker : newest;
    try {
      if (client != null) {
        client.getOutputStream().write(bytes.getBytes(ISO_8859_1));
      }
    } catch (IOException gone) {
      // Nobody listens.
    }
  }

  @Override
  public void unplug() {
    if (server != null && acceptor != null) {
      close(server);
      Threads.join(acceptor);
    }
    clients.forEach(LoopbackServer::close);
  }

  private static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // The descriptor is released all the same.
    }
  }
}
