package io.lambdarig.app.internal.runs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A synthetic log looks just like a measured one, so an extended attribute tells them apart. It
 * holds the file's size and time, and so lapses when anything else is written there.
 */
public final class SimulatedMark {
  private static final String ATTRIBUTE = "user:lambdarig.simulated";

  private SimulatedMark() {}

  /** Marks a finished log, if its file system has extended attributes. */
  public static void put(Path log) {
    try {
      Files.setAttribute(log, ATTRIBUTE, fingerprint(log));
    } catch (IOException | UnsupportedOperationException e) {
      // The log then counts as measured, and no later simulation overwrites it.
    }
  }

  public static boolean isOn(Path log) {
    try {
      return Files.isRegularFile(log)
          && Files.getAttribute(log, ATTRIBUTE) instanceof byte[] mark
          && Arrays.equals(mark, fingerprint(log));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return false;
    }
  }

  private static byte[] fingerprint(Path file) throws IOException {
    return (Files.size(file) + " " + Files.getLastModifiedTime(file))
        .getBytes(StandardCharsets.UTF_8);
  }
}
