package io.lambdarig.protocol.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;

/**
 * The socket under one connection, opened here and lent to Paho. Holding the TCP socket itself lets
 * any thread cut it at once, where closing a TLS socket would wait behind a stalled write.
 */
final class Wire extends Socket {
  private static final int CONNECT_MILLIS = 10_000;

  private final Socket tcp = new Socket(Proxy.NO_PROXY);
  private final CountDownLatch spokenOrCut = new CountDownLatch(1);
  private Socket top = tcp;
  private volatile boolean heard;

  /** Connects and, for TLS, checks the certificate's issuer and its host name. */
  void open(Broker broker) throws IOException {
    BrokerAddress address = broker.address();
    tcp.setTcpNoDelay(true);
    tcp.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_MILLIS);
    if (address.tls()) {
      SSLSocket tls =
          (SSLSocket)
              trusting(broker.authorities())
                  .getSocketFactory()
                  .createSocket(tcp, address.host(), address.port(), true);
      SSLParameters parameters = tls.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      tls.setSSLParameters(parameters);
      tls.setSoTimeout(CONNECT_MILLIS);
      tls.startHandshake();
      tls.setSoTimeout(0);
      top = tls;
    }
  }

  private static SSLContext trusting(List<Certificate> authorities) throws IOException {
    try {
      if (authorities.isEmpty()) {
        return SSLContext.getDefault();
      }
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority : authorities) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new SSLException(e);
    }
  }

  /**
   * Reads nothing before the first write. If Paho's reader meets a closed socket while its other
   * threads are starting, the starting thread waits for it for ever: one leak for each retry.
   */
  @Override
  public InputStream getInputStream() throws IOException {
    return new PacketInput(
        new FilterInputStream(top.getInputStream()) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            try {
              spokenOrCut.await();
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
              throw new InterruptedIOException();
            }
            int count = in.read(into, offset, length);
            if (count > 0) {
              heard = true;
            }
            return count;
          }
        });
  }

  boolean hasHeard() {
    return heard;
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(top.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        spokenOrCut.countDown();
        out.write(bytes, offset, length);
      }
    };
  }

  @Override
  public void connect(SocketAddress ignored, int timeoutMillis) {
    // Paho's call: open() has done it.
  }

  @Override
  public synchronized void setSoTimeout(int timeoutMillis) {
    // Paho would wake each second to see whether to stop; cutting the socket tells it sooner.
  }

  @Override
  public synchronized void close() {
    try {
      tcp.close();
    } catch (IOException e) {
      // The socket is of no further use either way.
    }
    spokenOrCut.countDown();
  }

  /** The only way to hand Paho a socket. It calls the first method alone. */
  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return Wire.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        return Wire.this;
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        return Wire.this;
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        return Wire.this;
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        return Wire.this;
      }
    };
  }
}
