package io.lambdarig.app.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this process's standard streams are connected to. */
public final class Descriptors {
  private Descriptors() {}

  /** Whether this one is a terminal: 0 is standard input, and 2 standard error. */
  @SuppressWarnings("SystemConsoleNull") // Not asked of the versions where it misleads.
  public static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      // From Java 22 to 24 a console exists even without a terminal.
      int java = Runtime.version().feature();
      return (java < 22 || java > 24) && System.console() != null;
    }
  }
}
