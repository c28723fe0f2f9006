package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The dashboard's options, as a picocli mixin. */
public final class DashboardOptions {
  static final String TOKEN_VARIABLE = "LAMBDARIG_HTTP_TOKEN";

  private static final int MOST_TOKEN_FILE_BYTES = 4096;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description =
          "Serve the dashboard on this port; 0 takes any free one. The default is "
              + Dashboard.USUAL_PORT
              + ", or a free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      description =
          "Listen on this address. The default is 127.0.0.1, this computer alone; 0.0.0.0 opens the"
              + " dashboard to the network, and needs a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--http-token-file",
      paramLabel = "FILE",
      description = "A file with the token that visitors must give. Or set " + TOKEN_VARIABLE + ".")
  private @Nullable Path tokenFile;

  @Option(
      names = "--http-name",
      paramLabel = "NAME",
      description = "A further host name by which browsers reach the dashboard; may be repeated.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--no-dashboard", description = "Serve no dashboard.")
  private boolean off;

  /** Checks the options and reads the token; empty for no dashboard. Nothing is started. */
  public Optional<DashboardSettings> read() {
    return read(System.getenv());
  }

  Optional<DashboardSettings> read(Map<String, String> environment) {
    if (off) {
      return Optional.empty();
    }
    if (port != null && (port < 0 || port > 65535)) {
      throw new BadInput("--http-port is " + port + "; give 1 to 65535, or 0 for any free port.");
    }
    InetAddress address = address();
    Optional<String> token = token(environment);
    if (token.isEmpty() && !(address.isLoopbackAddress() && names.isEmpty())) {
      throw new BadInput(
          (address.isLoopbackAddress() ? "--http-name" : "--http-host " + host)
              + " lets other computers reach the heater, so it needs a token. Make one with"
              + " `openssl rand -hex 16 > token.txt` and add --http-token-file token.txt, or set "
              + TOKEN_VARIABLE
              + ".");
    }
    List<String> known = new ArrayList<>();
    for (String name : names) {
      if (!name.matches("[A-Za-z0-9._-]+|\\[[0-9A-Fa-f:]+]")) {
        throw new BadInput(
            "--http-name is \"" + name + "\"; give a host name alone, such as rig.example.org.");
      }
      known.add(name.toLowerCase(Locale.ROOT));
    }
    if (!address.isAnyLocalAddress()) {
      known.add(host.toLowerCase(Locale.ROOT));
    }
    OptionalInt named = port == null ? OptionalInt.empty() : OptionalInt.of(port);
    return Optional.of(new DashboardSettings(address, named, known, token));
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new BadInput(
          "--http-host is \"" + host + "\"; give an address of this computer, or 0.0.0.0 for all.",
          e);
    }
  }

  private Optional<String> token(Map<String, String> environment) {
    String token =
        tokenFile == null ? environment.getOrDefault(TOKEN_VARIABLE, "") : text(tokenFile);
    if (tokenFile == null && token.isEmpty()) {
      return Optional.empty();
    }
    String bare = token.replace("\uFEFF", "").strip();
    if (!bare.matches("[!-~]{16,256}")) {
      throw new BadInput(
          (tokenFile == null ? TOKEN_VARIABLE : "The file of --http-token-file")
              + " must hold the token alone: 16 to 256 ASCII characters with no space."
              + " `openssl rand -hex 16` makes one.");
    }
    return Optional.of(bare);
  }

  /** The error leaves the path out, in case the token itself was written in its place. */
  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MOST_TOKEN_FILE_BYTES), UTF_8);
    } catch (IOException e) {
      throw new BadInput(
          "--http-token-file names no file that can be read. Check its path and permissions.");
    }
  }
}
