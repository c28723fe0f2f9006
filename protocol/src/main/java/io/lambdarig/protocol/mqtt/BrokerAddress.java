package io.lambdarig.protocol.mqtt;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a broker listens. It never holds credentials, so it is safe to print. */
public record BrokerAddress(String host, int port, boolean tls) {
  public static final int PLAIN_PORT = 1883;
  private static final int TLS_PORT = 8883;

  // Not java.net.URI, which takes no underscore in a host, and containers' names often have one.
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<scheme>[A-Za-z]+)://)?(?:(?<name>[\\w.-]+)|\\[(?<ipv6>[\\w:.%]+)])"
              + "(?::(?<port>\\d{1,9}))?/?");

  public BrokerAddress {
    if (port < 1 || port > 65_535) {
      throw new IllegalArgumentException("has the port " + port + "; give one from 1 to 65535");
    }
  }

  /**
   * Reads tcp://HOST:PORT or ssl://HOST:PORT, where all but the host may be left out.
   *
   * @throws IllegalArgumentException with a clause that can follow the setting's name. It does not
   *     quote the text, which may hold a password.
   */
  public static BrokerAddress parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "is not a broker's address; write tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
    }
    String scheme = parts.group("scheme") == null ? "tcp" : parts.group("scheme");
    boolean tls =
        switch (scheme.toLowerCase(Locale.ROOT)) {
          case "tcp", "mqtt" -> false;
          case "ssl", "tls", "mqtts" -> true;
          default ->
              throw new IllegalArgumentException(
                  "begins with " + scheme + "://; use tcp://, or ssl:// for TLS");
        };
    String host = parts.group("name") == null ? parts.group("ipv6") : parts.group("name");
    int usualPort = tls ? TLS_PORT : PLAIN_PORT;
    String port = parts.group("port");
    return new BrokerAddress(host, port == null ? usualPort : Integer.parseInt(port), tls);
  }

  @Override
  public String toString() {
    return (tls ? "ssl://" : "tcp://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }
}
