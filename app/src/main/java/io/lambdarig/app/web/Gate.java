package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who may come in. Any site that the user visits can make the browser send requests here, so the
 * Origin must be this page's own. A site can also point its own name at this computer (DNS
 * rebinding), so the Host must be a name of ours. From the network, the token is needed as well.
 */
final class Gate {
  private static final Pattern HOST =
      Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+?)\\.?(:\\d+)?");
  private static final int SESSION_SECONDS = 30 * 24 * 3600;

  private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));
  private final String usualName;
  private final Optional<String> token;

  /** Browsers share cookies between a host's ports, and each port may be another rig. */
  private final String cookieName;

  Gate(DashboardSettings settings, int port) {
    token = settings.token;
    cookieName = "lambdarig_" + port;
    names.addAll(settings.names);
    InetAddress address = settings.address;
    if (address.isLoopbackAddress()) {
      usualName = literal(address);
    } else {
      String own = computerName();
      names.addAll(List.of(own, own + ".local"));
      usualName = address.isAnyLocalAddress() ? own : literal(address);
    }
  }

  /** The host to print in the dashboard's address. */
  String usualName() {
    return usualName;
  }

  /** Refuses a request that another site is behind. */
  void checkSite(Request request) {
    String host = request.header("Host").orElse("").toLowerCase(Locale.ROOT);
    Matcher parts = HOST.matcher(host);
    if (!parts.matches() || !isOwn(parts.group(1), request.arrivedAt())) {
      throw new Refusal(
          403,
          "The dashboard does not answer to this host name. Use its IP address, or add the name"
              + " with --http-name.");
    }
    Optional<String> origin = request.header("Origin").map(text -> text.toLowerCase(Locale.ROOT));
    if (origin.isPresent()
        && !List.of("http://" + host, "https://" + host).contains(origin.get())) {
      throw new Refusal(403, "Another site's page may not use the dashboard. Open it directly.");
    }
  }

  /** Whether no token is needed, or the request shows it or the cookie that it earned. */
  boolean admits(Request request) {
    if (token.isEmpty()) {
      return true;
    }
    String bearer = request.header("Authorization").orElse("").replaceFirst("(?i)^Bearer +", "");
    return same(bearer, token.get())
        || Stream.of(request.header("Cookie").orElse("").split(";", -1))
            .anyMatch(cookie -> same(cookie.strip(), cookie(token.get())));
  }

  /** Takes the sign-in form, and gives the browser its cookie if the token is right. */
  boolean signIn(Request request, byte[] form) {
    if (token.isEmpty()) {
      return true;
    }
    String given;
    try {
      given = URLDecoder.decode(new String(form, UTF_8).replaceFirst("^token=", ""), UTF_8).strip();
    } catch (IllegalArgumentException notAForm) {
      return false;
    }
    boolean right = same(given, token.get());
    if (right) {
      request.set(
          "Set-Cookie",
          cookie(token.get()) + "; HttpOnly; SameSite=Lax; Max-Age=" + SESSION_SECONDS);
    }
    return right;
  }

  private String cookie(String secret) {
    return cookieName + "=" + HexFormat.of().formatHex(digest(cookieName + secret));
  }

  private boolean isOwn(String name, InetAddress arrivedAt) {
    try {
      // A name in brackets is parsed, and never looked up.
      return names.contains(name)
          || name.equals(arrivedAt.getHostAddress())
          || (name.startsWith("[") && InetAddress.getByName(name).equals(arrivedAt));
    } catch (UnknownHostException e) {
      return false;
    }
  }

  /** Takes as long for a near miss as for a wide one. */
  private static boolean same(String given, String expected) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  private static String literal(InetAddress address) {
    String text = address.getHostAddress();
    return address instanceof Inet6Address ? "[" + text + "]" : text;
  }

  /** Linux is asked first, because Java's own way waits for DNS. */
  private static String computerName() {
    Path linux = Path.of("/proc/sys/kernel/hostname");
    try {
      String name =
          Files.exists(linux)
              ? Files.readAllLines(linux).get(0)
              : InetAddress.getLocalHost().getHostName();
      return name.strip().toLowerCase(Locale.ROOT);
    } catch (IOException e) {
      return "localhost";
    }
  }
}
